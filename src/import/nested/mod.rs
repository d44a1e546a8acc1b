//! A nest that was written earlier, and may have been edited since.

mod parts;
mod tabs;

use std::collections::HashSet;

use super::assembly::sheets;
use super::contours::{self, Joining, Loop};
use super::drawing::{Curve, Drawing};
use super::findings::{Fault, Findings};
use super::format::Format;
use super::input::Input;
use super::operations::{Operation, Operations, Role};
use super::options::Options;
use super::source::Source;
use crate::geometry::{ContainmentTree, Path, Point, PreparedPolygon};
use crate::model::{Error, ErrorKind, FoundPart, NestHeader, Result, Sheet, Text, Unit};

const LABELS: &str = "LABELS";

pub(crate) struct Nested {
    pub unit: Option<Unit>,
    pub header: Option<NestHeader>,
    pub sheets: Vec<Sheet>,
    pub remnants: Vec<Sheet>,
    pub cuts: NestCuts,
    pub markings: Vec<Path>,
    /// The cuts that a nest for a saw has drawn.
    pub saw_lines: Vec<Path>,
    /// The cuts that part the remnants from the skeleton.
    pub remnant_cuts: Vec<Path>,
    /// Contours that are not closed, cross themselves or are there twice.
    pub faults: Vec<Fault>,
}

/// What the cut layers of a nest hold.
pub(crate) enum NestCuts {
    Contours(Vec<FoundPart>),
    /// The paths of the tool's centre, with what they leave out for holding tabs.
    CommonLines {
        paths: Vec<Path>,
        labels: Vec<(Point, String)>,
        kerf: f64,
    },
}

pub(crate) fn read(input: &Input, cut_layer: &str, options: &Options) -> Result<Nested> {
    let (source, mut findings) = Source::load(input, options)?;
    let refusal = |cause: &str, advice: &str| Error::new(ErrorKind::Usage, cause).in_file(&input.file).advise(advice);
    let Some(drawing) = source.drawing() else {
        return Err(refusal("this is a list, not a nest", "Give the nest first, and the list with --job"));
    };

    let cut_layers = cut_layers(drawing, cut_layer);
    let header = drawing.nest_header;
    if header.is_none() && cut_layers.is_empty() {
        return Err(refusal(&format!("nothing is drawn on layer {cut_layer}"), &source.layers_in_use()));
    }
    let unread = drawing.unread.iter().filter(|entity| cut_layers.contains(&*entity.layer));
    findings.faults.extend(unread.map(|entity| entity.refusal().into()));

    // The parts' own layers can come back in a nest, with their markings on them, so the settings do not apply.
    let usual = Options::default();
    let operations = Operations::new(drawing, &usual, false);
    let (remnant_cuts, curves): (Vec<_>, Vec<_>) =
        drawing.curves.iter().partition(|curve| curve.style.layer.eq_ignore_ascii_case(NestHeader::REMNANT_CUT_LAYER));
    let remnant_cuts = remnant_cuts.into_iter().map(|curve| curve.path.clone()).collect();
    let (cuts, others): (Vec<_>, Vec<_>) =
        curves.into_iter().partition(|curve| cut_layers.contains(&*curve.style.layer));
    let on_layers = |is_wanted: &dyn Fn(&str) -> bool| -> Vec<_> {
        others.iter().copied().filter(|curve| is_wanted(&curve.style.layer)).collect()
    };
    let named = |name: &str| on_layers(&|layer| layer.eq_ignore_ascii_case(name));
    let with = |operation| {
        on_layers(&|layer| {
            operations.of_layer(layer).operation == operation && !layer.eq_ignore_ascii_case(NestHeader::REMNANT_LAYER)
        })
    };

    let joining = Joining::new(options, drawing.unit.unwrap_or(Unit::MILLIMETRE));
    let sheets = assemble_sheets(&with(Operation::Sheet), &with(Operation::Defect), joining, &mut findings);
    // Remnants are not cut, so an outline of one that is broken is no fault.
    let remnants = assemble_sheets(&named(NestHeader::REMNANT_LAYER), &[], joining, &mut Findings::default());

    let is_marking = |curve: &&&Curve| {
        let is_tab = curve.style.layer.eq_ignore_ascii_case(NestHeader::TABS_LAYER);
        operations.of(&curve.style).role() == Role::Marking && !is_tab
    };
    let markings = others.iter().filter(is_marking).map(|curve| curve.path.clone()).collect();

    let is_sawn = header.is_some_and(|header| header.saw.is_some());
    let saw_lines =
        named(NestHeader::SAW_LAYER).into_iter().filter(|_| is_sawn).map(|curve| curve.path.clone()).collect();

    let labels = drawing.texts.iter().filter(|text| text.style.layer.eq_ignore_ascii_case(LABELS));
    let cuts = match header.filter(|header| header.is_common_line) {
        Some(header) => {
            let tabs = named(NestHeader::TABS_LAYER);
            if header.has_tabs && tabs.is_empty() {
                let cause = format!(
                    "common lines with holding tabs cannot be checked without layer {}",
                    NestHeader::TABS_LAYER
                );
                return Err(refusal(&cause, "Check a nest that was written without --cut-only"));
            }
            let paths = cuts.iter().chain(&tabs).map(|curve| curve.path.clone()).collect();
            // The caption of a sheet stands beside it, and is the label of no part.
            let outlines: Vec<_> = sheets.iter().map(|sheet| PreparedPolygon::new(&sheet.outline, 0.0)).collect();
            let is_on_a_sheet =
                |label: &&Text| outlines.is_empty() || outlines.iter().any(|sheet| sheet.holds(label.at));
            let labels = labels.filter(is_on_a_sheet).map(|Text { at, content, .. }| (*at, content.clone())).collect();
            NestCuts::CommonLines { paths, labels, kerf: header.gap }
        }
        None => {
            let lines = parts::NestLines {
                cuts,
                labels: labels.collect(),
                has_tabs: options.tabs || header.is_some_and(|header| header.has_tabs),
                has_open_cuts: options.cut_open_lines || header.is_some_and(|header| header.has_open_cuts),
                // In an SVG every cut keeps its colour, so there a colour says nothing.
                may_have_artwork: !drawing.cut_layers.is_empty()
                    && Format::of(&input.file, &input.bytes) != Format::Svg,
            };
            NestCuts::Contours(lines.assemble(joining, &mut findings))
        }
    };
    Ok(Nested {
        unit: drawing.unit,
        header,
        sheets,
        remnants,
        cuts,
        markings,
        saw_lines,
        remnant_cuts,
        faults: findings.faults,
    })
}

/// Of the layers that hold something: the one that is asked for, and those that the nest itself marks as cut.
fn cut_layers<'a>(drawing: &'a Drawing, asked: &str) -> HashSet<&'a str> {
    let names = drawing.cut_layers.iter().map(String::as_str).chain([asked]);
    let names: HashSet<_> = names.map(str::to_lowercase).collect();
    drawing.layers().into_iter().filter(|layer| names.contains(&layer.to_lowercase())).collect()
}

fn assemble_sheets(outlines: &[&Curve], defects: &[&Curve], joining: Joining, findings: &mut Findings) -> Vec<Sheet> {
    let [outlines, defects] = [outlines, defects].map(|curves| closed(curves, joining, findings));
    let tree = ContainmentTree::new(outlines.iter().map(|found| &found.contour), joining.tolerance);
    sheets::assemble(&outlines, &tree, &defects, findings)
}

fn closed(curves: &[&Curve], joining: Joining, findings: &mut Findings) -> Vec<Loop> {
    let (loops, open) = contours::close(curves, joining, findings);
    open.iter().for_each(|curve| findings.not_closed(curve));
    loops
}
