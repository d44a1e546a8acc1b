//! What a saw may do, in a job where every cut runs from edge to edge.

use std::fmt;
use std::str::FromStr;

use super::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Saw {
    /// How many directions of cutting may follow each other. One more that trims a part to size is free.
    pub stages: Option<u16>,
    pub first_cut: FirstCut,
}

/// The direction of the cuts that take a sheet apart into strips.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum FirstCut {
    /// Whichever uses the least material. It may differ from sheet to sheet.
    #[default]
    Any,
    /// Along X, which is the direction of the grain.
    Rip,
    /// Along Y.
    Cross,
}

impl FirstCut {
    pub(crate) const ALL: [Self; 3] = [Self::Any, Self::Rip, Self::Cross];

    /// The coordinate that is the same all along such a cut: 0 for X, and 1 for Y.
    pub(crate) fn axis(self) -> Option<usize> {
        [None, Some(1), Some(0)][self as usize]
    }

    pub(crate) fn allows(self, axis: usize) -> bool {
        self.axis().is_none_or(|asked| asked == axis)
    }
}

impl fmt::Display for FirstCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["any", "rip", "cross"][*self as usize])
    }
}

impl FromStr for FirstCut {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = Self::ALL.into_iter().find(|cut| text.eq_ignore_ascii_case(&cut.to_string()));
        named.ok_or_else(|| Error::setting(format!("`{text}` is not one of rip, cross and any")))
    }
}
