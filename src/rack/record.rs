//! The rack's files are TOML, and each begins with the version of its format.

use std::io;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::import::decode_text;
use crate::model::{Error, ErrorKind, Result};

const VERSION: u32 = 1;

/// The key `format`. Only the version that this release knows can be read as one.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(super) struct Format;

impl TryFrom<u32> for Format {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        if version == VERSION { Ok(Self) } else { Err(format!("the format {version} is not known")) }
    }
}

impl From<Format> for u32 {
    fn from(_: Format) -> Self {
        VERSION
    }
}

/// `None` if the file is not there. The error is of the kind `Rack` if a later release wrote it.
pub(super) fn read<T: DeserializeOwned>(file: &Path) -> Result<Option<T>> {
    match std::fs::read(file) {
        Ok(bytes) => parse(&decode_text(&bytes)).map(Some).map_err(|error| error.in_file(file)),
        Err(fault) if fault.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(fault) => Err(Error::io("read it", file, &fault)),
    }
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    #[derive(Deserialize)]
    struct AnyFormat {
        format: u32,
    }

    toml::from_str(text).map_err(|fault| match toml::from_str(text) {
        Ok(AnyFormat { format }) if format > VERSION => {
            let cause = format!("a later release of offcut wrote it, in format {format}");
            Error::new(ErrorKind::Rack, cause).advise("Upgrade offcut on this computer")
        }
        _ => {
            let error = Error::new(ErrorKind::DamagedFile, format!("it is damaged: {}", fault.message().trim()));
            let before = fault.span().and_then(|span| text.get(..span.start));
            error
                .located(|location| location.line = before.map(|before| before.matches('\n').count() + 1))
                .advise("Mend it in a text editor, or restore it from a backup")
        }
    })
}

pub(super) fn to_text(record: &impl Serialize) -> String {
    toml::to_string(record).expect("plain keys and values")
}
