//! The layers of a drawing that we write, and which line goes on which.
//!
//! A layer holds either cuts or markings, never both.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::line_types::Dashing;
use super::names::{self, Names};
use crate::export::options::{DxfVersion, Options};
use crate::model::{Colour, NestHeader, Warning, WarningKind};

pub(super) const SHEET: &str = NestHeader::SHEET_LAYER;
pub(super) const DEFECTS: &str = NestHeader::DEFECTS_LAYER;
pub(super) const LABELS: &str = "LABELS";
pub(super) const REMNANT: &str = NestHeader::REMNANT_LAYER;
pub(super) const SAW: &str = NestHeader::SAW_LAYER;

/// The layers that are neither cut nor marked, with their usual numbers in AutoCAD's palette.
pub(super) fn own_layers(options: &Options) -> &'static [(&'static str, u8)] {
    &[(SHEET, 8), (DEFECTS, 6), (LABELS, 3), (REMNANT, 4), (SAW, 30)][..4 + usize::from(options.is_sawn)]
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::export) enum LayerContent {
    Cuts,
    Markings,
    Neither,
}

#[derive(Debug, Clone)]
pub(in crate::export) struct Layer {
    pub name: String,
    pub holds: LayerContent,
    pub colour: Colour,
    pub dashing: Option<Dashing>,
}

/// Whether a name is none of those that mean something else.
pub(super) fn is_free(name: &str, options: &Options) -> bool {
    !name.is_empty() && !own_layers(options).iter().any(|(own, _)| own.eq_ignore_ascii_case(name))
}

/// For the layers that lines were drawn on, the names that they are written under.
pub(super) struct LayerNames(HashMap<(LayerContent, String), String>);

impl LayerNames {
    pub fn new<'a>(
        drawn: impl Iterator<Item = (LayerContent, &'a str)>,
        options: &Options,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let (version, cut_layer) = (options.dxf_version, &options.cut_layer);
        let mut spellings = BTreeMap::new();
        drawn.for_each(|(holds, name)| _ = spellings.entry((holds, name.to_lowercase())).or_insert(name));

        // Cuts choose first, and then the names that need no change.
        let mut waiting = Vec::from_iter(spellings);
        waiting.sort_by_cached_key(|((holds, folded), name)| {
            (*holds, names::allowed(name, version).to_lowercase() != *folded)
        });

        let mut names = Names::new(version, own_layers(options).iter().map(|&(name, _)| name).chain([&**cut_layer]));
        let mut cut_layers = HashSet::from([cut_layer.to_lowercase()]);
        let mut written = HashMap::from([((LayerContent::Cuts, cut_layer.to_lowercase()), cut_layer.clone())]);
        let mut changes = Vec::new();
        waiting.retain(|(key, _)| !written.contains_key(key));
        for ((holds, folded), drawn) in waiting {
            let respelled = names::respelled(drawn, version);
            let suffix = match holds {
                LayerContent::Cuts if !is_free(&respelled, options) => "_CUTS",
                LayerContent::Markings
                    if !is_free(&respelled, options) || cut_layers.contains(&respelled.to_lowercase()) =>
                {
                    "_MARKS"
                }
                _ => "",
            };
            let name = names.take(drawn, suffix);
            if name != respelled + suffix {
                changes.push(format!("{drawn} is {name}"));
            }
            if holds == LayerContent::Cuts {
                cut_layers.insert(name.to_lowercase());
            }
            written.insert((holds, folded), name);
        }

        warnings.extend((!changes.is_empty()).then(|| renamed(&changes, version)));
        Self(written)
    }

    pub fn of(&self, holds: LayerContent, drawn: &str) -> &str {
        &self.0[&(holds, drawn.to_lowercase())]
    }
}

fn renamed(changes: &[String], version: DxfVersion) -> Warning {
    let cause = format!("this version of DXF does not allow the names of some layers, so {}", changes.join(", "));
    let warning = Warning::new(WarningKind::LayerChanged, cause);
    if version == DxfVersion::R12 { warning.offer("keep the names", [("dxf-version", "r2000")]) } else { warning }
}
