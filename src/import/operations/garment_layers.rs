//! The numbered layers of a garment pattern, by the standards AAMA and ASTM D6673.

use super::assignment::{Assignment, Basis, Operation, Profile};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum GarmentLayer {
    Boundary,
    Grading,
    Notches,
    MirrorLine,
    GrainLine,
    InnerLines,
    StripesAndPlaids,
    InnerCuts,
    DrillHoles,
    SewLines,
    Notes,
    /// They repeat other layers with more points, so that a program can test its own curves.
    Validation,
}

impl GarmentLayer {
    pub fn of(layer: &str) -> Option<Self> {
        Some(match layer.trim().parse::<u8>().ok()? {
            1 => Self::Boundary,
            2 | 3 | 5 => Self::Grading,
            4 | 80..=83 => Self::Notches,
            6 => Self::MirrorLine,
            7 => Self::GrainLine,
            8 => Self::InnerLines,
            9 | 10 => Self::StripesAndPlaids,
            11 => Self::InnerCuts,
            13 => Self::DrillHoles,
            14 => Self::SewLines,
            15 => Self::Notes,
            84..=87 => Self::Validation,
            _ => return None,
        })
    }

    /// In a pattern only a setting counts for more than the number. A layer that neither names is marked.
    pub(super) fn assignment(layer: &str, by_name: Assignment, is_boundary_named: bool) -> Assignment {
        use Operation::{Cut, Ignore, Mark};
        let (operation, what, profile) = match Self::of(layer) {
            _ if by_name.is_set() => return by_name,
            None => return Assignment::new(Mark, Basis::UnknownLayer),
            Some(Self::Boundary) if is_boundary_named => return Assignment::new(Ignore, Basis::UnknownLayer),
            Some(Self::Boundary) => (Cut, "the boundaries of pieces", Profile::Outer),
            Some(Self::InnerCuts) => (Cut, "cuts inside pieces", Profile::Inner),
            Some(Self::Notches) => (Mark, "notches", Profile::Either),
            Some(Self::GrainLine) => (Mark, "grain lines", Profile::Either),
            Some(Self::InnerLines) => (Mark, "lines inside pieces", Profile::Either),
            Some(Self::StripesAndPlaids) => (Mark, "the lines of stripes and plaids", Profile::Either),
            Some(Self::DrillHoles) => (Mark, "drill holes", Profile::Either),
            Some(Self::SewLines) => (Mark, "sew lines", Profile::Either),
            Some(Self::MirrorLine) => (Ignore, "the folds of half pieces", Profile::Either),
            Some(Self::Grading) => (Ignore, "the points and lines of grading", Profile::Either),
            Some(Self::Notes) => (Ignore, "notes", Profile::Either),
            Some(Self::Validation) => (Ignore, "copies of other lines", Profile::Either),
        };
        Assignment::new(operation, Basis::LayerName(what, profile))
    }
}
