//! Where a result goes: checked before the long work, and written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

use qap_text::console;

const MAX_LINKS: usize = 40;

pub struct Destination {
    /// As the user typed it.
    name: PathBuf,
    kind: Kind,
}

#[derive(PartialEq)]
enum Kind {
    Stdout,
    /// A pipe, a device or an open descriptor, which is written to and never replaced.
    Stream,
    /// A regular file, present or not, by its path without links.
    File(PathBuf),
}

impl Destination {
    /// Checks that `name` can be written and is none of the `inputs`, and changes nothing.
    pub fn new<'a>(name: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<Self> {
        let check = || {
            let kind = Kind::of(name)?;
            if let Kind::File(path) = &kind {
                let real = fs::canonicalize(path).ok();
                let is_input = |input| real.is_some() && fs::canonicalize(input).ok() == real;
                ensure!(!inputs.into_iter().any(is_input), "it is one of the input files");
                if real.is_some() {
                    OpenOptions::new().write(true).open(path)?;
                }
                draft_beside(path)?;
            }
            Ok(kind)
        };
        let kind = check().with_context(|| cannot_write(name))?;
        Ok(Self { name: name.to_owned(), kind })
    }

    pub fn stdout() -> Self {
        Self { name: "-".into(), kind: Kind::Stdout }
    }

    pub fn is_stdout(&self) -> bool {
        self.kind == Kind::Stdout
    }

    /// Whether writing to one would replace the other.
    pub fn clashes_with(&self, other: &Self) -> bool {
        matches!(self.kind, Kind::File(_)) && self.kind == other.kind
    }

    pub fn write(&self, contents: impl AsRef<[u8]>) -> Result<()> {
        let contents = contents.as_ref();
        let written = match &self.kind {
            Kind::Stdout => return console::print(contents),
            Kind::Stream => append(&self.name, contents),
            Kind::File(path) => {
                replace(path, contents).inspect(|()| console::note(format!("Wrote {}", self.name.display())))
            }
        };
        written.with_context(|| cannot_write(&self.name))
    }
}

impl Kind {
    /// Follows links one at a time, since the last may dangle or stand for a descriptor.
    fn of(name: &Path) -> Result<Self> {
        if name == Path::new("-") {
            return Ok(Self::Stdout);
        }
        ensure!(!name.is_dir() && !name.to_string_lossy().ends_with(path::is_separator), "it is a folder");
        let mut path = path::absolute(name)?;
        for _ in 0..MAX_LINKS {
            let (folder, file) = path.parent().zip(path.file_name()).context("it names no file")?;
            let folder = fs::canonicalize(folder).context("its folder cannot be opened")?;
            if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
                fs::metadata(&path)?;
                return Ok(if file == "1" { Self::Stdout } else { Self::Stream });
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if !found.is_file() => return Ok(Self::Stream),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
                _ => return Ok(Self::File(folder.join(file))),
            }
        }
        bail!("its links form a loop")
    }
}

fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    match OpenOptions::new().append(true).open(path)?.write_all(contents) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(contents)?;
    qap_io::sync(draft.as_file())?;
    draft.persist(path)?;
    Ok(())
}

/// It has a new file's usual permissions, where a plain temporary file would be private.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".qap-").make_in(folder, |draft| File::create_new(draft))
}

fn cannot_write(name: &Path) -> String {
    format!("cannot write {}", name.display())
}
