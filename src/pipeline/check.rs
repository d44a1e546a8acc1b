//! Checking a nest that someone may have edited.

use super::submission::Submission;
use crate::import::{self, Input, NestCuts, Nested, Reading};
use crate::model::{FoundPart, Length, OrderedPart, Result, Rotation, Unit, Warning, WarningKind, tidy};
use crate::results::Verdict;
use crate::verify::{self, Comparison, Freedom, Rebuilt, SawRules, Spacing, ToolPaths, Violation, ViolationKind};

/// Lengths that differ by less are equal. No machine cuts finer.
const TOLERANCE: Length = Length::millimetres(0.01);
/// Common lines on a very large sheet are less precise than that. A nest that claims more than this is not believed.
const COARSEST_TOLERANCE: Length = Length::millimetres(1.0);

/// `order` holds the files that the nest was made from, and may hold none.
pub(crate) fn check(nest: &Input, order: &Submission) -> Result<Verdict> {
    let settings = order.settings;
    settings.check_combinations()?;
    // A nest is in the unit that it states: `units` is there to correct the job's files.
    let options = import::Options { units: None, ..settings.import_options() };
    let mut nested = import::read_nest(nest, &settings.export_options().cut_layer, &options)?;
    let mut job = (!order.inputs.is_empty()).then(|| order.read()?.require_parts()).transpose()?;
    let unit = nested.unit.or(settings.units).or(job.as_ref().map(|job| job.unit)).unwrap_or(Unit::MILLIMETRE);
    job.iter_mut().for_each(|job| job.convert(unit));

    let header = nested.header;
    let tolerance =
        header.map_or(0.0, |header| header.precision).clamp(TOLERANCE.to(unit), COARSEST_TOLERANCE.to(unit));
    let rule = |asked: Option<Length>, stated: Option<f64>| {
        settings.length(asked).map(|length| length.to(unit)).or(stated).unwrap_or(0.0)
    };
    let gap = rule(settings.gap, header.map(|header| header.gap));
    let margin = rule(settings.margin, header.map(|header| header.margin));
    let align = settings.align.and_then(|align| align.degrees()).or(header.and_then(|header| header.align));
    let stated_rotation =
        header.and_then(|header| header.rotation).filter(|rule| settings.no_rotate.is_none() || !rule.keeps_grain());
    let freedom = Freedom {
        rotation: settings.rotation().or(stated_rotation),
        may_mirror: settings.mirror.unwrap_or(header.is_some_and(|header| header.may_mirror)),
    };

    let Rebuilt { mut parts, pieces, violations: mut faults } = find_parts(&mut nested, tolerance);
    let orders = job.as_ref().map(|job| orders(job, &nested, freedom, tolerance));
    if let Some(orders) = &orders {
        faults.extend(compare(&mut parts, pieces, orders, &nested, align, freedom, tolerance));
    }
    let edge_margins = settings.edge_margins(unit);
    faults.extend(Spacing { gap, margin, edge_margins, tolerance, unit }.violations(&parts, &nested.sheets));
    faults.extend(verify::lines_on_other_parts(&parts, &nested.markings, unit));
    faults.extend(verify::parts_on_remnants(&parts, &nested.remnants, tolerance));
    faults.extend(verify::parts_under_remnant_cuts(&parts, &nested.remnant_cuts, tolerance));
    let saw = settings.saw_or(header.and_then(|header| header.saw));
    match saw {
        Some(saw) => faults.extend(SawRules { saw, kerf: gap, tolerance }.violations(&parts, &nested.sheets, align)),
        None => settings.check_saw_is_named()?,
    }

    let mut warnings = not_checked(&nested, &parts, orders.as_deref(), align);
    if !nested.saw_lines.is_empty() && !verify::follow_parts(&nested.saw_lines, &parts, gap, tolerance) {
        let cause = "the lines on layer SAW and the steps in the report no longer fit the parts";
        warnings.push(Warning::new(WarningKind::StaleOutput, cause).advise("Saw by the outlines of the parts"));
    }
    Ok(Verdict {
        units: unit,
        gap: tidy(gap),
        margin: tidy(margin),
        sheets: nested.sheets.len(),
        saw: saw.is_some(),
        parts_found: parts.len(),
        parts_ordered: job.map(|job| job.parts_ordered()),
        faults,
        warnings: warnings.iter().map(Warning::to_string).collect(),
        warning_details: warnings,
    })
}

/// Takes the parts out of the nest, with all that is wrong with its lines.
fn find_parts(nested: &mut Nested, tolerance: f64) -> Rebuilt {
    let mut found = match &mut nested.cuts {
        NestCuts::Contours(parts) => {
            Rebuilt { parts: std::mem::take(parts), pieces: Vec::new(), violations: Vec::new() }
        }
        NestCuts::CommonLines { paths, labels, kerf } => {
            let has_open_cuts = nested.header.is_some_and(|header| header.has_open_cuts);
            ToolPaths { paths, labels, kerf: *kerf, has_open_cuts, tolerance }.rebuild()
        }
    };
    found.violations.extend(nested.faults.iter().map(|fault| fault.error.clone().with_kind(ViolationKind::Contour)));
    found
}

/// The parts of the job, in the shapes that they should have in this nest.
fn orders(job: &Reading, nested: &Nested, freedom: Freedom, tolerance: f64) -> Vec<OrderedPart> {
    let mut orders: Vec<_> = job.parts().cloned().collect();
    if freedom.rotation.is_some_and(Rotation::keeps_grain) {
        orders.iter_mut().for_each(|order| order.may_turn = false);
    }
    if let NestCuts::CommonLines { kerf, .. } = nested.cuts {
        for order in &mut orders {
            // It is set upright as it was for nesting, so that a notch which the tool only just fits is decided alike.
            let upright = order.shape.transformed(&order.to_upright());
            verify::as_cut(&upright, kerf, tolerance).into_iter().for_each(|shape| order.shape = shape);
        }
    }
    orders
}

/// Also gives each part its name from the order, since a label may have been left behind.
fn compare(
    parts: &mut Vec<FoundPart>,
    pieces: Vec<FoundPart>,
    orders: &[OrderedPart],
    nested: &Nested,
    align: Option<f64>,
    freedom: Freedom,
    tolerance: f64,
) -> Vec<Violation> {
    let comparison = Comparison::new(parts, orders, tolerance).allowing(freedom);
    let grain = match align {
        Some(_) => vec![align; parts.len()],
        None => verify::prevailing_grain(&comparison, &nested.sheets, tolerance),
    };
    let mut filled = comparison.fill(|part| grain[part]);
    parts.extend(filled.make_up(pieces, orders, tolerance));

    for (index, part) in parts.iter_mut().enumerate() {
        filled.order_of(index).into_iter().for_each(|order| part.name = Some(orders[order].name.clone()));
    }
    filled.violations(parts, orders)
}

fn not_checked(
    nested: &Nested,
    parts: &[FoundPart],
    orders: Option<&[OrderedPart]>,
    align: Option<f64>,
) -> Vec<Warning> {
    let warning = |cause| Warning::new(WarningKind::NotChecked, cause);
    let mut warnings = Vec::new();
    match orders {
        None => warnings.push(warning("without --job, parts that are missing or lie wholly on another are not found")),
        Some(orders) if align.is_none() && orders.iter().any(|order| !order.may_turn) => warnings.push(
            warning(
                "the nest does not state the direction of its grain, so its parts are only compared with each other",
            )
            .offer("check that the grain runs along X", [("align", 0)]),
        ),
        Some(_) => {}
    }
    if nested.sheets.is_empty() && !parts.is_empty() {
        warnings.push(warning("no sheet is drawn on layer SHEET, so edges and margin are not checked"));
    }
    warnings
}
