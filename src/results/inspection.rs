//! What was read from the files of a job, for people and for programs.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use crate::import::{FileReading, LineGroup, Operation, Reading, Role};
use crate::model::{
    Colour, Error, OrderedPart, Part, Sheet, Supply, Unit, Warning, WarningKind, money, printable, tidy, tidy_pair,
};

/// What was read from the files of a job. It displays as a list for people, and serialises as `--json` does.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The unit of the job, and of all lengths here.
    pub units: Unit,
    /// The number of parts, with all their copies.
    pub parts_ordered: usize,
    /// What each file holds, in the order of the files.
    pub files: Vec<FileContents>,
    /// The sheets that are given by their size.
    pub stock: Vec<StockContents>,
    /// All materials that the cut lists name, also those that are not chosen.
    pub materials: Vec<String>,
    /// What was assumed or repaired, and what is still needed for a nest, as complete messages.
    pub warnings: Vec<String>,
    /// The same warnings, each with its kind and location.
    pub warning_details: Vec<Warning>,
    /// What has to be mended in the files, as complete messages.
    pub faults: Vec<String>,
    /// The same faults, each with its kind and location.
    pub fault_details: Vec<Error>,
}

/// What one file holds.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct FileContents {
    /// The file, as it was named.
    pub file: String,
    /// The unit that it was read in.
    pub units: Unit,
    /// What each layer that holds something is taken for.
    pub layers: BTreeMap<String, Role>,
    /// The operation of each layer and colour, and the reason for it.
    pub operations: Vec<LineContents>,
    /// The sheets that are drawn in it.
    pub sheets: Vec<SheetContents>,
    /// The parts that it orders.
    pub parts: Vec<PartContents>,
    /// How many things of each sort were left out.
    pub ignored: BTreeMap<String, usize>,
    /// The loose ends and other places of faults.
    pub fault_points: Vec<[f64; 2]>,
}

/// The lines of a drawing that have one layer and one colour, and are all dashed or all solid.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct LineContents {
    /// Their layer.
    pub layer: String,
    /// Their colour.
    pub colour: Colour,
    /// Red, green and blue of that colour.
    pub rgb: [u8; 3],
    /// Whether their line type has gaps.
    pub dashed: bool,
    /// What becomes of them.
    pub operation: Operation,
    /// Why, as in `the line is dashed`.
    pub reason: String,
    /// How many there are.
    pub lines: usize,
}

/// A sheet that is drawn.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SheetContents {
    /// Its size along X.
    pub width: f64,
    /// Its size along Y.
    pub height: f64,
    /// The lower left corner of its bounding box.
    pub corner: [f64; 2],
    /// The number of its holes.
    pub holes: usize,
    /// The number of its defects.
    pub defects: usize,
}

/// Sheets that are given by their size.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct StockContents {
    /// Their size along X.
    pub width: f64,
    /// Their size along Y.
    pub height: f64,
    /// `None` is as many as needed.
    pub count: Option<usize>,
    /// Where they come from. Of a roll, `width` is the metre or the yard that its price is for.
    pub supply: Supply,
    /// Their name, if a list gives one.
    pub name: Option<String>,
    /// The material that they serve, if the job names one.
    pub material: Option<String>,
    /// The price of one.
    pub price: Option<f64>,
}

/// A part as it is ordered.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct PartContents {
    /// Its name.
    pub name: String,
    /// Its size along X, once it is set upright.
    pub width: f64,
    /// Its size along Y, once it is set upright.
    pub height: f64,
    /// How many are ordered.
    pub quantity: usize,
    /// False when its grain forbids quarter turns.
    pub rotate: bool,
    /// Its material and thickness, if a cut list names them.
    pub material: Option<String>,
    /// 1 is the most urgent, if a cut list gives priorities.
    pub priority: Option<u32>,
    /// Its grain group, if a cut list names one.
    pub grain_group: Option<String>,
    /// What a cut list says of its edge banding, one text for each column.
    pub banding: Vec<String>,
    /// The number of its cut-outs.
    pub cutouts: usize,
    /// The number of its markings and engraved texts.
    pub markings: usize,
    /// The number of its lines that are cut although they do not close.
    pub open_cuts: usize,
}

impl Inspection {
    pub(crate) fn new(reading: &Reading) -> Self {
        let stock = reading.stock.iter().map(|stock| StockContents {
            width: tidy(stock.size().x),
            height: tidy(stock.size().y),
            count: stock.count.filter(|_| stock.supply != Supply::Roll),
            supply: stock.supply,
            name: stock.name.clone(),
            material: reading.nested_materials[stock.material].label(),
            price: stock.price.map(tidy),
        });

        let mut warnings = reading.warnings_without_ignored();
        let mut faults: Vec<_> = reading.files.iter().flat_map(FileReading::errors).collect();
        // Part files can be looked at before there is a sheet for them.
        if reading.parts().next().is_some() || !faults.is_empty() {
            warnings.extend(reading.lack.clone().map(|lack| lack.with_kind(WarningKind::Incomplete)));
        } else {
            faults.extend(reading.lack.clone());
        }

        Self {
            units: reading.unit,
            parts_ordered: reading.parts_ordered(),
            files: reading.files.iter().map(FileContents::new).collect(),
            stock: stock.collect(),
            materials: reading.materials.clone(),
            warnings: warnings.iter().map(Warning::to_string).collect(),
            warning_details: warnings,
            faults: faults.iter().map(Error::to_string).collect(),
            fault_details: faults,
        }
    }

    /// What was assumed or repaired, and what is still needed for a nest, such as a sheet.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What has to be mended in the files before they can be nested.
    #[must_use]
    pub fn faults(&self) -> &[String] {
        &self.faults
    }
}

impl FileContents {
    fn new(file: &FileReading) -> Self {
        Self {
            file: file.file.display().to_string(),
            units: file.unit,
            layers: file.layers.clone(),
            operations: file.line_groups.iter().map(LineContents::new).collect(),
            sheets: file.sheets.iter().map(SheetContents::new).collect(),
            parts: file.parts.iter().map(PartContents::new).collect(),
            ignored: file.ignored.0.clone().into_iter().chain(file.left_out.0.clone()).collect(),
            fault_points: file.faults.iter().flat_map(|fault| &fault.places).copied().map(tidy_pair).collect(),
        }
    }
}

impl SheetContents {
    fn new(sheet: &Sheet) -> Self {
        let bounds = sheet.outline.bounds();
        let [width, height] = tidy_pair(bounds.size());
        Self { width, height, corner: tidy_pair(bounds.min), holes: sheet.holes.len(), defects: sheet.defects.len() }
    }
}

impl LineContents {
    pub(super) fn new(&LineGroup { ref layer, colour, is_dashed, assignment, lines }: &LineGroup) -> Self {
        let (operation, reason) = (assignment.operation, assignment.basis.to_string());
        Self { layer: layer.clone(), colour, rgb: colour.rgb(), dashed: is_dashed, operation, reason, lines }
    }
}

impl PartContents {
    fn new(ordered: &OrderedPart) -> Self {
        let Part { name, quantity, may_turn, shape, size, .. } = Part::new(ordered);
        let [width, height] = tidy_pair(size);
        Self {
            name,
            width,
            height,
            quantity,
            rotate: may_turn,
            material: ordered.material.as_ref().map(ToString::to_string),
            priority: ordered.priority,
            grain_group: ordered.grain_group.clone(),
            banding: ordered.banding.notes.clone(),
            cutouts: shape.cutouts.len(),
            markings: shape.markings.len() + shape.texts.len(),
            open_cuts: shape.open_cuts.len(),
        }
    }

    /// Such as `, 2 cut-outs, grain, priority 1`, or nothing.
    fn details(&self) -> String {
        let details = [
            Some(counted(self.cutouts, "cut-out")),
            Some(counted(self.open_cuts, "open cut")),
            Some(counted(self.markings, "marking")),
            (!self.rotate).then(|| ", grain".into()),
            self.material.as_ref().map(|material| format!(", {material}")),
            self.priority.map(|priority| format!(", priority {priority}")),
            self.grain_group.as_ref().map(|group| format!(", grain group {group}")),
            (!self.banding.is_empty()).then(|| format!(", banding ({})", self.banding.join("; "))),
        ];
        details.into_iter().flatten().collect()
    }
}

/// Such as `, 2 holes`, or nothing.
fn counted(count: usize, thing: &str) -> String {
    match count {
        0 => String::new(),
        1 => format!(", 1 {thing}"),
        _ => format!(", {count} {thing}s"),
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = |width, height| self.units.size([width, height]);
        for file in &self.files {
            writeln!(f, "File       {}, in {}", printable(&file.file), file.units)?;
            for LineContents { layer, colour, dashed, operation, reason, lines, .. } in &file.operations {
                let (dashed, lines) = (if *dashed { ", dashed" } else { "" }, counted(*lines, "line"));
                writeln!(
                    f,
                    "  Layer    {}, colour {colour}{dashed}{lines}: {operation}, since {reason}",
                    printable(layer)
                )?;
            }

            for sheet in &file.sheets {
                let (holes, defects) = (counted(sheet.holes, "hole"), counted(sheet.defects, "defect"));
                writeln!(f, "  Sheet    {}{holes}{defects}", size(sheet.width, sheet.height))?;
            }
            for part in &file.parts {
                let line = format!("{} x {} ({})", part.quantity, part.name, size(part.width, part.height));
                writeln!(f, "  Part     {}", printable(&(line + &part.details())))?;
            }
            if !file.ignored.is_empty() {
                let counts: Vec<_> = file.ignored.iter().map(|(things, count)| format!("{things} ({count})")).collect();
                writeln!(f, "  Ignored  {}", printable(&counts.join(", ")))?;
            }
        }

        for stock in &self.stock {
            let count = stock.count.map_or("as many as needed".into(), |count| count.to_string());
            let roll = (stock.supply == Supply::Roll).then(|| self.units.off_roll([stock.width, stock.height]));
            let details = [
                roll.or_else(|| Some(size(stock.width, stock.height))),
                Some(count),
                stock.material.clone(),
                stock.supply.is_owned().then(|| "owned".into()),
                stock.price.map(|price| format!("at {}", money(price))),
            ];
            writeln!(f, "Stock      {}", printable(&Vec::from_iter(details.into_iter().flatten()).join(", ")))?;
        }
        write!(f, "Parts      {} in all", self.parts_ordered)
    }
}
