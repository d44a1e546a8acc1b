//! A result that is yet to be saved or sent.

use std::io::{self, Write};
use std::path::PathBuf;
use std::rc::Rc;

/// A file in memory.
pub(crate) struct Document<C = Vec<u8>> {
    pub file: PathBuf,
    pub content: C,
    pub purpose: Purpose,
}

/// A document whose bytes are made when they are asked for. So a large drawing can go to the disk piece by piece.
pub(crate) type Draft<'a> = Document<Content<'a>>;

type Writing<'a> = dyn Fn(&mut dyn Write) -> io::Result<()> + 'a;

#[derive(Clone)]
pub(crate) struct Content<'a>(Rc<Writing<'a>>);

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Purpose {
    Remnant,
    Report,
    Labels,
    Drawing,
}

impl<C: From<Vec<u8>>> Document<C> {
    pub fn report(file: PathBuf, content: String) -> Self {
        Self { file, content: content.into_bytes().into(), purpose: Purpose::Report }
    }
}

impl Draft<'_> {
    pub fn in_memory(self) -> Document {
        Document { content: self.content.to_bytes(), file: self.file, purpose: self.purpose }
    }
}

impl<'a> Content<'a> {
    /// `write` must give the same bytes each time, and fail only if the file does.
    pub(super) fn new(write: impl Fn(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        Self(Rc::new(write))
    }

    pub(super) fn write_to(&self, file: &mut dyn Write) -> io::Result<()> {
        self.0(file)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_to(&mut bytes).expect("memory takes all bytes");
        bytes
    }
}

impl From<Vec<u8>> for Content<'_> {
    fn from(bytes: Vec<u8>) -> Self {
        Self::new(move |file| file.write_all(&bytes))
    }
}
