//! The operation of a line, and the reason for it.

use std::fmt;

use serde::Serialize;

use super::words::Match;
use crate::model::Colour;

/// What becomes of a line of a drawing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Operation {
    /// It is cut through, as the outline or a cut-out of a part.
    Cut,
    /// It travels with its part and is not cut, as a bend, a pocket or an engraving does.
    Mark,
    /// It is left out, and counted.
    Ignore,
    /// It is the outline or a hole of a sheet.
    Sheet,
    /// It surrounds a place on a sheet that no part may cover.
    Defect,
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cut => "cut",
            Self::Mark => "mark",
            Self::Ignore => "ignore",
            Self::Sheet => "sheet",
            Self::Defect => "defect",
        })
    }
}

/// What a whole layer is taken for. Colours and line types can give some of its lines another [`Operation`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// Its outlines are sheets.
    Sheet,
    /// Its outlines are parts.
    Part,
    /// Its outlines are places on a sheet that no part may cover.
    Defect,
    /// Its name or a setting says that its lines are markings.
    Marking,
    /// None of these.
    Other,
}

/// Which contours of a part a layer holds, as far as its name tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Profile {
    Either,
    Outer,
    Inner,
}

/// Why a line has its operation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Basis {
    /// The key of the setting that names its layer or its colour.
    Setting(&'static str),
    /// What the layer's name stands for, such as `pockets`.
    LayerName(&'static str, Profile),
    /// What the colour stands for.
    Colour(&'static str),
    Dashes,
    NotPlotted,
    /// Nothing says otherwise, so it is cut.
    Default,
    /// Nothing is known of its layer, and the parts or the sheets have layers of their own.
    UnknownLayer,
    /// The file was given as stock.
    StockFile,
    /// Its layer is called FIXED, and lies on a sheet.
    FixedLayer,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Assignment {
    pub operation: Operation,
    pub basis: Basis,
}

/// The lines of a drawing that have one layer and one colour, and are all dashed or all solid.
#[derive(Debug, Clone)]
pub(crate) struct LineGroup {
    pub layer: String,
    pub colour: Colour,
    pub is_dashed: bool,
    pub assignment: Assignment,
    pub lines: usize,
}

impl Assignment {
    pub fn new(operation: Operation, basis: Basis) -> Self {
        Self { operation, basis }
    }

    pub fn profile(self) -> Profile {
        match self.basis {
            Basis::LayerName(_, profile) => profile,
            _ => Profile::Either,
        }
    }

    /// Whether a name or a setting gave the operation, so that there is no doubt about it.
    pub fn is_stated(self) -> bool {
        !matches!(self.basis, Basis::Default | Basis::UnknownLayer)
    }

    /// Whether a setting gave the operation.
    pub fn is_set(self) -> bool {
        matches!(self.basis, Basis::Setting(_))
    }

    /// Whether the layer's name has a word of this kind of `words.toml`.
    pub fn is_named_as(self, kind: &str) -> bool {
        matches!(self.basis, Basis::LayerName(what, _) if Match::of_kind(kind).is_some_and(|found| found.what == what))
    }

    /// Whether the name rules out a pocket.
    pub fn is_line_only(self) -> bool {
        ["bend", "engraving", "score", "mark"].into_iter().any(|kind| self.is_named_as(kind))
    }

    /// A text that is not engraved only describes the part that it lies in.
    pub fn engraves_text(self) -> bool {
        self.operation == Operation::Mark && matches!(self.basis, Basis::LayerName(..) | Basis::Setting(_))
    }

    pub fn role(self) -> Role {
        match self.operation {
            Operation::Cut => Role::Part,
            Operation::Mark if self.is_stated() => Role::Marking,
            Operation::Mark | Operation::Ignore => Role::Other,
            Operation::Sheet => Role::Sheet,
            Operation::Defect => Role::Defect,
        }
    }
}

/// Completes "it has this operation because ...".
impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Setting(key) => write!(f, "the setting {key} names it"),
            Self::LayerName(what, _) => write!(f, "the layer's name stands for {what}"),
            Self::Colour(what) => write!(f, "the colour stands for {what}"),
            Self::Dashes => f.write_str("the line is dashed"),
            Self::NotPlotted => f.write_str("the layer is set not to print"),
            Self::Default => f.write_str("nothing says otherwise"),
            Self::UnknownLayer => f.write_str("the layer is not one of the parts' layers"),
            Self::FixedLayer => f.write_str("the layer's name stands for parts that stay where they are drawn"),
            Self::StockFile => f.write_str("the file is given as stock"),
        }
    }
}
