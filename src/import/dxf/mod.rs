//! The bytes of a DXF to a `Drawing`.
//!
//! `code_page` and `records` make records of the bytes. `entities` reads each entity in the space that holds it,
//! `blocks` finds the blocks that are used, and `explode` puts it all into world space, as seen from above.

mod attributes;
mod binary;
mod blocks;
mod clipping;
mod code_page;
mod curves;
mod entities;
mod explode;
mod geometry;
mod hatches;
mod inserts;
mod line_types;
mod mtext;
mod records;
mod space;
mod strings;
mod styles;
mod sweep;
#[cfg(test)]
mod tests;
mod texts;

use std::borrow::Cow;
use std::collections::HashSet;

use blocks::Blocks;
use clipping::Clippings;
use entities::EntityReader;
use explode::Exploder;
use line_types::LineTypes;
use records::{Pair, Record, Sections};
use styles::Styles;
use texts::TextReader;

use super::drawing::{CURVE_TOLERANCE_MM, Drawing};
use super::format::Format;
use crate::model::{NestHeader, Result, Unit};

/// `unit` overrides what the file says.
pub(super) fn read(bytes: &[u8], format: Format, unit: Option<Unit>) -> Result<Drawing> {
    let bytes = match format {
        Format::BinaryDxf => Cow::Owned(binary::to_text(bytes)?),
        _ => Cow::Borrowed(bytes),
    };
    let content = code_page::of(&bytes).decode(&bytes).0;
    let pairs = records::text_pairs(&content)?;
    let records = records::records(&pairs)?;
    let sections = Sections::new(&records);

    let header = sections.header();
    let unit = unit.or(Unit::from_code(variable(header, "$INSUNITS")? as i32));
    let tables = sections.all("TABLES").next().unwrap_or_default();
    let mut reader = EntityReader {
        styles: Styles::new(tables, LineTypes::new(tables, unit), variable(header, "$LTSCALE").unwrap_or(1.0))?,
        texts: TextReader::new(tables),
        clippings: Clippings::new(sections.all("OBJECTS").next().unwrap_or_default()),
    };
    let mut drawing = Drawing {
        unit,
        nest_header: NestHeader::read(|name| variable(header, name))?,
        unplotted_layers: reader.styles.unplotted_layers(),
        cut_layers: reader.styles.cut_layers(),
        ..Drawing::default()
    };

    let mut blocks = Blocks::new(sections.all("BLOCKS"), tables);
    let (mut shown, pieces) = (model_space(&sections, &blocks, &mut drawing), blocks.pieces());
    let further = missing_inserts(&pieces, &records);
    shown.extend(further.iter().map(std::slice::from_ref));
    let entities = blocks.load_model_space(&shown, &mut reader)?;

    let tolerance = CURVE_TOLERANCE_MM / unit.map_or(1.0, |unit| unit.millimetres);
    Exploder {
        blocks: &blocks,
        styles: &mut reader.styles,
        tolerance,
        is_pattern: !pieces.is_empty(),
        drawing: &mut drawing,
    }
    .add_model_space(&entities)?;
    Ok(drawing)
}

/// The records of each entity of model space. Entities that stand where none belongs are counted.
fn model_space<'r, 'a>(
    sections: &Sections<'r, 'a>,
    blocks: &Blocks<'r, 'a>,
    drawing: &mut Drawing,
) -> Vec<&'r [Record<'a>]> {
    let in_sections: Vec<_> = sections.all("ENTITIES").flat_map(entities::grouped).collect();
    let in_block = blocks.in_model_space_block();
    let (used, unused) = if in_sections.is_empty() { (in_block, in_sections) } else { (in_sections, in_block) };

    let has_layer = |own: &&[Record]| own[0].text(8).is_some();
    let outside_sections = sections.between.iter().flat_map(|run| entities::grouped(run)).filter(has_layer).count();
    drawing.ignored.add("entities outside the file's list of entities", unused.len() + outside_sections);
    used
}

/// In a garment pattern a block is a piece, also if nothing inserts it. As an INSERT, its BLOCK record leaves it in place.
fn missing_inserts<'a>(pieces: &[&Record<'a>], records: &[Record]) -> Vec<Record<'a>> {
    let name = |record: &Record| strings::folded(record.text(2).unwrap_or_default());
    let inserts = records.iter().filter(|record| !pieces.is_empty() && record.kind == "INSERT");
    let inserted: HashSet<_> = inserts.map(name).collect();
    pieces
        .iter()
        .filter(|head| !inserted.contains(&name(head)))
        .map(|&&head| Record { kind: "INSERT", ..head })
        .collect()
}

/// It is 0 if the header lacks it.
fn variable(header: Option<&Record>, name: &str) -> Result<f64> {
    header.and_then(|header| header.variable(name)).map_or(Ok(0.0), Pair::number)
}
