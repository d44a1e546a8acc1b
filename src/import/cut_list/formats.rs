//! How the rows under one header are read.

use std::collections::HashMap;

use super::columns::Columns;
use super::grain::GrainWords;
use super::header::HeaderKind;
use super::purpose::Stated;
use super::sections::Section;
use super::sizes::{Sizes, UnitsAbove};
use super::table::{Row, Table};
use crate::import::part_text::whole_number;
use crate::import::vocabulary::{self, Field, Term};
use crate::model::{Price, Result, Unit, measure};

pub(super) struct RowFormat<'a> {
    pub columns: Columns<'a>,
    pub sizes: Sizes,
    pub grain_words: GrainWords,
    pub table: &'a Table,
    pub kind: HeaderKind,
    pub stated: Stated,
    pub empty_switch: EmptySwitch,
    /// Whether the column for the type calls any row a part.
    pub has_type_part: bool,
    /// The decimal mark, if some price shows it.
    pub price_mark: Option<char>,
}

/// What an empty cell means in the column that switches rows on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EmptySwitch {
    On,
    /// The other cells all say yes.
    Unclear,
    /// The other cells are ticks.
    Off,
}

/// One for each different header, and for each section the index of its own.
///
/// Sections with equal headers share what their rows show of units and decimal marks.
pub(super) fn of<'a>(
    table: &'a Table,
    sections: &[Section<'a>],
    stated: Stated,
) -> Result<(Vec<RowFormat<'a>>, Vec<usize>)> {
    let (mut groups, mut by_header, mut indices) = (Vec::new(), HashMap::new(), Vec::new());
    let mut in_title = None;
    for section in sections {
        let own_unit = unit_in_titles(section);
        in_title = own_unit.or(in_title);
        let index = match indices.last() {
            Some(&previous) if !section.has_own_header() && own_unit.is_none() => previous,
            _ => *by_header.entry((header_key(section.header), in_title.map(Unit::symbol))).or_insert(groups.len()),
        };
        if index == groups.len() {
            groups.push((section, own_unit, Vec::new()));
        }
        groups[index].2.extend(section.rows);
        indices.push(index);
    }

    let mut formats: Vec<RowFormat> = Vec::new();
    for (first, in_title, rows) in groups {
        let above = UnitsAbove { in_title, of_previous_table: formats.last().and_then(|format| format.sizes.unit) };
        formats.push(RowFormat::new(table, first, rows, stated, above)?);
    }
    Ok((formats, indices))
}

fn header_key(header: &Row) -> Vec<&str> {
    let count = header.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
    header.cells[..count].iter().map(|cell| &*cell.text).collect()
}

/// A row with a number, such as `Kerf (mm), 3`, gives only the unit of that.
fn unit_in_titles(section: &Section) -> Option<Unit> {
    let mut remarks = section.titles.iter().rev().filter(|row| !row.has_numbers());
    remarks.find_map(|row| vocabulary::unit_in(&Vec::from_iter(row.texts()).join(" ")))
}

pub(super) fn priority(text: &str) -> Option<u32> {
    u32::try_from(whole_number(text)?).ok().filter(|&priority| priority > 0)
}

impl<'a> RowFormat<'a> {
    fn new(
        table: &'a Table,
        first: &Section<'a>,
        rows: Vec<&'a Row>,
        stated: Stated,
        above: UnitsAbove,
    ) -> Result<Self> {
        let (mut columns, kind) = (Columns::new(first.header, rows)?, first.kind);
        match kind {
            HeaderKind::Sizes => columns.forget(Field::File),
            HeaderKind::Files => columns.forget(Field::Category),
            HeaderKind::Other => {}
        }
        if stated == Stated::Parts && kind != HeaderKind::Files {
            let fields = [Field::MaterialType, Field::Category, Field::Enabled];
            fields.into_iter().for_each(|field| columns.forget(field));
        }
        columns.forget_unless(Field::Priority, |text| priority(text).is_some());
        columns.forget_unless(Field::Enabled, |text| vocabulary::yes_or_no(text).is_some());

        let sizes = Sizes::new(&mut columns, table.separator, above)?;
        let (grain_words, empty_switch) = (GrainWords::new(&columns, &sizes), EmptySwitch::of(&columns));
        let has_type_part = columns.values(Field::MaterialType).any(|text| Term::Part.matches(text));
        let price_mark = columns.values(Field::Price).find_map(Price::decimal_mark);
        Ok(Self { columns, sizes, grain_words, table, kind, stated, empty_switch, has_type_part, price_mark })
    }

    pub fn is_switched_off(&self, row: &Row) -> bool {
        match self.columns.text(row, Field::Enabled) {
            Some(text) => vocabulary::yes_or_no(text) == Some(false),
            None => self.empty_switch == EmptySwitch::Off && self.orders_something(row),
        }
    }

    fn orders_something(&self, row: &Row) -> bool {
        self.columns.text(row, Field::File).is_some()
            || self.sizes.missing(&self.columns, row) < self.sizes.fields.len()
    }

    pub fn has_thickness_in_inches(&self) -> bool {
        let is_in_inches = |text: &str| {
            measure::has_fraction(text)
                || measure::length(text, None, None).is_ok_and(|size| size.unit == Some(Unit::INCH))
        };
        let mut cells = self.columns.rows.iter().filter_map(|row| self.columns.cell(row, Field::Thickness));
        cells.any(|cell| {
            is_in_inches(&cell.text)
                || cell.format().is_some_and(|format| format.is_fraction && cell.text.contains('.'))
        })
    }
}

impl EmptySwitch {
    fn of(columns: &Columns) -> Self {
        let are_all =
            |term: Term| columns.has(Field::Enabled) && columns.values(Field::Enabled).all(|text| term.matches(text));
        if are_all(Term::Tick) {
            Self::Off
        } else if are_all(Term::Yes) {
            Self::Unclear
        } else {
            Self::On
        }
    }
}
