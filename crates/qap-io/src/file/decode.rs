//! Bytes to text.

use anyhow::{Result, bail, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::message::{PASS, named};
use crate::notes::Notes;

/// Unicode shows itself; `code_page` is for everything else.
pub fn decode(
    bytes: Vec<u8>,
    name: &str,
    code_page: Option<&'static Encoding>,
    notes: &mut Notes,
) -> Result<String> {
    let with = |encoding: &'static Encoding, bytes: &[u8]| {
        let (text, used, malformed) = encoding.decode(bytes);
        ensure!(
            !malformed,
            "{name}: this is not valid {}; check {}, or save it as UTF-8",
            used.name(),
            named("encoding")
        );
        Ok(text.into_owned())
    };
    let text = match (marked(&bytes), String::from_utf8(bytes)) {
        (Some(encoding), Ok(text)) => with(encoding, text.as_bytes())?,
        (Some(encoding), Err(error)) => with(encoding, error.as_bytes())?,
        (None, Ok(text)) => text,
        (None, Err(error)) => {
            if code_page.is_none() {
                notes.add(
                    name,
                    format!("read as Windows-1252; if labels look wrong, {PASS} {}", named("encoding")),
                );
            }
            with(code_page.unwrap_or(WINDOWS_1252), error.as_bytes())?
        }
    };
    if text.contains('\0') {
        bail!(
            "{name}: this is neither text (UTF-8, UTF-16 or a code page) nor an .xlsx, .ods or .xls workbook"
        );
    }
    Ok(text)
}

/// Without a byte-order mark, the zero halves of digits and separators give UTF-16 away.
fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding),
        None if zeros(0).max(zeros(1)) * 10 <= start.len() => None,
        None => Some(if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }),
    }
}
