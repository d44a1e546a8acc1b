//! A cut plan to documents, and documents to files.
//!
//! A new format gets a module here, a variant in `format.rs`, and an arm in `exporter.rs`.

mod destination;
mod document;
mod dxf;
mod exporter;
mod files;
mod format;
mod heading;
mod html;
mod labels;
mod options;
mod pdf;
mod positions;
mod print;
mod report;
pub(crate) mod svg;
mod wording;

pub(crate) use destination::{Destination, MaterialInNames, material_for_names};
pub(crate) use document::{Document, Draft, Purpose};
pub(crate) use exporter::{Exporter, Written, save_picture_of};
pub(crate) use files::save;
pub(crate) use format::Format;
pub use format::OutputFormat;
pub(crate) use labels::save_for_remnants as save_labels;
pub use options::DxfVersion;
pub(crate) use options::Options;
pub use print::{LabelSheet, Paper};
