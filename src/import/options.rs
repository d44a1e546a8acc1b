//! How files are read.

use std::str::FromStr;

use crate::model::{Colour, Error, Length, OwnSheet, Result, Roll, StockSize, Unit};

#[derive(Debug, Clone)]
pub(crate) struct Options {
    /// In these four lists a `*` stands for any letters.
    pub sheet_layers: Vec<String>,
    pub parts_layers: Vec<String>,
    pub mark_layers: Vec<String>,
    pub ignore_layers: Vec<String>,
    pub mark_colours: Vec<Colour>,
    pub ignore_colours: Vec<Colour>,
    /// `None` refuses a drawing that leaves it open.
    pub frame: Option<Frame>,
    /// `None` refuses a drawing that leaves it open.
    pub dividing_lines: Option<DividingLines>,
    pub cut_open_lines: bool,
    /// Whether dashed lines that close are cut as solid ones are.
    pub cut_dashed: bool,
    /// Whether the outer of two circles with one centre may be a countersink.
    pub countersinks: bool,
    /// Whether small gaps in a contour are meant.
    pub tabs: bool,
    /// Whether every row of a list is a part, whatever its title and its type say.
    pub all_rows: bool,
    /// Whether the largest outline may be taken for the sheet. `None` allows it where that is unlikely to lose a part.
    pub guess_sheet: Option<bool>,
    /// Overrides the unit that a drawing states.
    pub units: Option<Unit>,
    /// The unit of files that state none.
    pub assumed_units: Option<Unit>,
    /// Loose ends that are this close are joined.
    pub join_tolerance: Length,
    /// Parts of other materials are left out.
    pub material: Option<String>,
    /// The sizes of a garment pattern that are cut, once for each garment.
    pub sizes: Vec<String>,
    pub stock: Vec<StockSize>,
    pub own: Vec<OwnSheet>,
    pub rolls: Vec<Roll>,
    /// Whether sheets will be added from a rack, so that the job needs no others.
    pub has_rack: bool,
    /// The gap, if it takes its meaning from the job's unit.
    pub bare_gap: Option<f64>,
    /// False when all parts keep their grain.
    pub may_turn: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            sheet_layers: Vec::new(),
            parts_layers: Vec::new(),
            mark_layers: Vec::new(),
            ignore_layers: Vec::new(),
            mark_colours: Vec::new(),
            ignore_colours: Vec::new(),
            frame: None,
            dividing_lines: None,
            cut_open_lines: false,
            cut_dashed: false,
            countersinks: true,
            tabs: false,
            all_rows: false,
            guess_sheet: None,
            units: None,
            assumed_units: None,
            join_tolerance: Length::millimetres(0.1),
            material: None,
            sizes: Vec::new(),
            stock: Vec::new(),
            own: Vec::new(),
            rolls: Vec::new(),
            has_rack: false,
            bare_gap: None,
            may_turn: true,
        }
    }
}

impl Options {
    /// The size of all stock in the settings, each with the key of its setting. A roll is a square of its width.
    pub fn typed_sizes(&self) -> Vec<(&'static str, StockSize)> {
        let sheets = self.stock.iter().map(|&size| ("sheet", size));
        let own = self.own.iter().map(|own| ("own", own.size()));
        sheets.chain(own).chain(self.rolls.iter().map(|roll| ("roll", roll.size()))).collect()
    }
}

/// What an outline around all the parts of a drawing is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// A sheet or a border, which is left out. What lies in it are parts.
    Ignore,
    /// A part. What lies in it are its cut-outs.
    Part,
}

impl FromStr for Frame {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_lowercase().as_str() {
            "ignore" => Ok(Self::Ignore),
            "part" => Ok(Self::Part),
            _ => Err(Error::setting(format!("`{text}` is neither ignore nor part"))),
        }
    }
}

/// What a solid line from one edge of an outline to another is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DividingLines {
    /// An edge that two parts share.
    Cut,
    /// A bend, which is marked on one part.
    Mark,
}

impl FromStr for DividingLines {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_lowercase().as_str() {
            "cut" => Ok(Self::Cut),
            "mark" => Ok(Self::Mark),
            _ => Err(Error::setting(format!("`{text}` is neither cut nor mark"))),
        }
    }
}
