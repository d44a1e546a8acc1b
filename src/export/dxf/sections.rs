//! All that a drawing needs around its entities. Strict readers refuse one without it.

use std::io::{self, Write};

use super::entities::Entities;
use super::tags::Tags;
use super::{spaces, tables};
use crate::export::options::DxfVersion;
use crate::geometry::{Bounds, Point};
use crate::model::{NestHeader, Unit};

/// Writes a whole drawing. `plot` hands over its entities twice: first to `survey`, and then on their way to the file.
pub(super) fn write(
    mut survey: Entities,
    plot: impl Fn(&mut Entities),
    unit: Unit,
    nest_header: Option<NestHeader>,
    file: &mut dyn Write,
) -> io::Result<()> {
    plot(&mut survey);
    let version = survey.tags.version;
    let is_r12 = version == DxfVersion::R12;
    let bounds = if survey.bounds == Bounds::EMPTY { Bounds::of([Point::ZERO, Point::ONE]) } else { survey.bounds };

    let mut before = Tags::new(survey.tags.new_handle(), version);
    if !is_r12 {
        before.section("CLASSES", spaces::classes);
    }
    before.section("TABLES", |tags| tables::write(tags, &survey, bounds));
    before.section("BLOCKS", |tags| {
        if !is_r12 {
            spaces::blocks(tags)
        }
    });
    before.begin_section("ENTITIES");

    let mut after = Tags::new(before.new_handle(), version);
    after.end_section();
    if !is_r12 {
        after.section("OBJECTS", |tags| spaces::objects(tags, bounds));
    }
    after.put(0, "EOF");

    // The header states the next free handle, so it is made last.
    let mut header = Tags::new(after.new_handle(), version);
    header.section("HEADER", |tags| variables(tags, bounds, unit, nest_header));

    header.send(file)?;
    before.send(file)?;
    survey.write(plot, file)?;
    after.send(file)
}

fn variables(tags: &mut Tags, bounds: Bounds, unit: Unit, nest_header: Option<NestHeader>) {
    let next_handle = tags.new_handle();
    let version = if tags.version == DxfVersion::R12 { "AC1009" } else { "AC1015" };
    tags.put(9, "$ACADVER").put(1, version).put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
    tags.put(9, "$INSBASE").xyz(10, Point::ZERO);
    tags.put(9, "$EXTMIN").xyz(10, bounds.min).put(9, "$EXTMAX").xyz(10, bounds.max);
    tags.since_r2000(9, "$HANDSEED").since_r2000(5, next_handle);

    // R12 has no units, but its readers pass over variables that they do not know.
    tags.put(9, "$MEASUREMENT").put(70, u8::from(unit.is_metric())).put(9, "$INSUNITS").put(70, unit.code);
    if let Some(header) = nest_header {
        header.integers().into_iter().for_each(|(name, value)| _ = tags.put(9, name).put(70, value));
        header.reals().into_iter().for_each(|(name, value)| _ = tags.put(9, name).put(40, value));
    }
}
