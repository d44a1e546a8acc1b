//! What a nest that offcut wrote says about itself.

use super::{FirstCut, Rotation, Saw, Turns};

/// The rules that a nest was made with. Its header keeps them in variables that CAD programs leave to their users.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct NestHeader {
    pub gap: f64,
    pub margin: f64,
    /// The direction of the grain in degrees, if it is the same on all sheets. Nests of release 0.1.0 state none.
    pub align: Option<f64>,
    /// `None` for the usual quarter turns, which the one who edits a nest need not keep to.
    pub rotation: Option<Rotation>,
    pub may_mirror: bool,
    pub is_common_line: bool,
    /// How far a common line may lie from the middle of the gap. It is 0 without common lines.
    pub precision: f64,
    /// Whether contours have gaps that are meant.
    pub has_tabs: bool,
    /// Whether lines that close no contour are meant to be cut.
    pub has_open_cuts: bool,
    pub saw: Option<Saw>,
}

impl NestHeader {
    /// The value of `$USERI1` that says that the other variables are ours.
    pub const MARK: i32 = 20294;
    /// The bits of `$USERI3`.
    const STATES_ALIGN: i32 = 1;
    const HAS_TABS: i32 = 2;
    const HAS_OPEN_CUTS: i32 = 4;
    const MAY_MIRROR: i32 = 8;
    const TURNS_FREELY: i32 = 16;
    /// The two bits from this one on are 0 without a saw, and else 1 more than the number of the first cut.
    const SAW_SHIFT: i32 = 5;
    /// The bits from this one on are the limit on stages, or 0.
    const STAGES_SHIFT: i32 = 7;

    /// The layer that shows what common lines leave uncut for holding tabs.
    pub const TABS_LAYER: &str = "HOLDING_TABS";
    /// The name under which a nest keeps extended data (XDATA).
    pub const APPLICATION: &str = "OFFCUT";
    /// The extended data of a layer that holds cuts.
    pub const CUT_LAYER: &str = "CUT";
    /// The names of the layers that hold a nest's sheets, their defects, and the outlines of its remnants.
    pub const SHEET_LAYER: &str = "SHEET";
    pub const DEFECTS_LAYER: &str = "DEFECTS";
    pub const REMNANT_LAYER: &str = "REMNANT";
    /// The layer with the cuts that part the remnants from the skeleton.
    pub const REMNANT_CUT_LAYER: &str = "REMNANT_CUT";
    /// The layer with the centre line of each cut of a saw.
    pub const SAW_LAYER: &str = "SAW";

    /// `variable` gives the value of a header variable, or 0 if it is not there. `None` is a drawing that is not ours.
    pub fn read<E>(variable: impl Fn(&'static str) -> Result<f64, E>) -> Result<Option<Self>, E> {
        if !variable("$USERI1").is_ok_and(|mark| mark == f64::from(Self::MARK)) {
            return Ok(None);
        }
        let bits = variable("$USERI3")? as i32;
        Ok(Some(Self {
            gap: variable("$USERR1")?.abs(),
            margin: variable("$USERR2")?.abs(),
            align: (bits & Self::STATES_ALIGN != 0).then_some(variable("$USERR3")?),
            rotation: if bits & Self::TURNS_FREELY == 0 {
                Rotation::from_step(variable("$USERR5")?)
            } else {
                Some(Rotation::Any)
            },
            may_mirror: bits & Self::MAY_MIRROR != 0,
            is_common_line: variable("$USERI2")? != 0.0,
            precision: variable("$USERR4")?.abs(),
            has_tabs: bits & Self::HAS_TABS != 0,
            has_open_cuts: bits & Self::HAS_OPEN_CUTS != 0,
            saw: ((bits >> Self::SAW_SHIFT & 3) as usize).checked_sub(1).map(|first_cut| Saw {
                stages: Some((bits >> Self::STAGES_SHIFT & 127) as u16).filter(|&stages| stages > 0),
                first_cut: FirstCut::ALL[first_cut],
            }),
        }))
    }

    /// The variables that hold whole numbers.
    pub fn integers(&self) -> [(&'static str, i32); 3] {
        let bits = Self::STATES_ALIGN * i32::from(self.align.is_some())
            + Self::HAS_TABS * i32::from(self.has_tabs)
            + Self::HAS_OPEN_CUTS * i32::from(self.has_open_cuts)
            + Self::MAY_MIRROR * i32::from(self.may_mirror)
            + Self::TURNS_FREELY * i32::from(self.rotation == Some(Rotation::Any))
            + self.saw.map_or(0, |saw| {
                ((saw.first_cut as i32 + 1) << Self::SAW_SHIFT)
                    + (i32::from(saw.stages.unwrap_or(0)) << Self::STAGES_SHIFT)
            });
        [("$USERI1", Self::MARK), ("$USERI2", self.is_common_line.into()), ("$USERI3", bits)]
    }

    /// The variables that hold lengths and angles.
    pub fn reals(&self) -> [(&'static str, f64); 5] {
        let step = if let Some(Turns::Step(degrees)) = self.rotation.map(Rotation::turns) { degrees } else { 0.0 };
        [
            ("$USERR1", self.gap),
            ("$USERR2", self.margin),
            ("$USERR3", self.align.unwrap_or(0.0)),
            ("$USERR4", self.precision),
            ("$USERR5", step),
        ]
    }
}
