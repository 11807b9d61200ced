//! Walks through XML element by element, without holding more than one in memory.

use std::borrow::Cow;
use std::io::BufRead;

use anyhow::{Context, Result, ensure};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// Bounds the recursion of the readers, and the parser's list of open elements.
const MAX_DEPTH: usize = 200;

pub struct Xml<'a> {
    reader: Reader<Box<dyn BufRead + 'a>>,
    buffer: Vec<u8>,
    depth: usize,
}

/// Names are matched without their prefixes, which each writer is free to choose.
pub struct Element {
    tag: BytesStart<'static>,
    depth: usize,
}

pub enum Node {
    Element(Element),
    Text(String),
}

impl<'a> Xml<'a> {
    /// Also returns the root element.
    pub fn open(source: impl BufRead + 'a) -> Result<(Self, Element)> {
        let mut reader = Reader::from_reader(Box::new(source) as Box<dyn BufRead>);
        reader.config_mut().expand_empty_elements = true;
        let mut xml = Self { reader, buffer: Vec::new(), depth: 0 };
        let root = xml.child(&Element { tag: BytesStart::new(""), depth: 0 })?;
        Ok((xml, root.context("a part of it is empty")?))
    }

    /// The next element or text directly in `parent`. What is left of the one before is skipped.
    pub fn node(&mut self, parent: &Element) -> Result<Option<Node>> {
        // The root is read to the end of the input, where an archive compares its checksum.
        while self.depth >= parent.depth || parent.depth == 1 {
            let is_direct = self.depth == parent.depth;
            self.buffer.clear();
            let text = match self.reader.read_event_into(&mut self.buffer)? {
                Event::Start(tag) => {
                    self.depth += 1;
                    ensure!(self.depth <= MAX_DEPTH, "its elements are nested too deeply");
                    if is_direct {
                        return Ok(Some(Node::Element(Element { tag: tag.into_owned(), depth: self.depth })));
                    }
                    continue;
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    continue;
                }
                Event::Eof => {
                    ensure!(self.depth == 0, "a part of it is cut short");
                    break;
                }
                Event::Text(text) if is_direct => text.xml10_content().into_owned(),
                Event::CData(text) if is_direct => text.xml10_content().into_owned(),
                Event::GeneralRef(name) if is_direct => unescape(&format!("&{};", &*name))?.into_owned(),
                _ => continue,
            };
            return Ok(Some(Node::Text(text)));
        }
        Ok(None)
    }

    /// The next element directly in `parent`.
    pub fn child(&mut self, parent: &Element) -> Result<Option<Element>> {
        while let Some(node) = self.node(parent)? {
            if let Node::Element(element) = node {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The next element of this name directly in `parent`.
    pub fn find(&mut self, parent: &Element, name: &str) -> Result<Option<Element>> {
        while let Some(element) = self.child(parent)? {
            if element.name() == name {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The text directly in `parent`.
    pub fn text(&mut self, parent: &Element) -> Result<String> {
        let mut whole = String::new();
        while let Some(node) = self.node(parent)? {
            if let Node::Text(text) = node {
                whole += &text;
            }
        }
        Ok(whole)
    }
}

impl Element {
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    /// The attribute `name`, which needs a prefix only to tell two apart.
    pub fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute?;
            if attribute.key.local_name().as_ref() == name || attribute.key.as_ref() == name {
                return Ok(Some(attribute.normalized_value(XmlVersion::Implicit1_0)?));
            }
        }
        Ok(None)
    }

    pub fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        self.get(name)?.with_context(|| format!("the attribute {name} is missing"))
    }

    /// Whether the attribute `name` has one of `values`.
    pub fn has(&self, name: &str, values: &[&str]) -> Result<bool> {
        Ok(self.get(name)?.is_some_and(|value| values.contains(&value.trim())))
    }

    pub fn is_true(&self, name: &str) -> Result<bool> {
        self.has(name, &["1", "true"])
    }

    /// Some programs write an empty attribute for one that they mean to leave out.
    pub fn count(&self, name: &str) -> Result<Option<usize>> {
        let count = self
            .get(name)?
            .filter(|text| !text.trim().is_empty())
            .map(|text| text.trim().parse::<u32>())
            .transpose();
        let count = count.with_context(|| format!("the attribute {name} is too large or no count"))?;
        Ok(count.map(|count| count as usize))
    }
}
