//! What a nest that offcut wrote as SVG says about itself.

use std::collections::HashMap;
use std::convert::Infallible;
use std::fmt;

use usvg::roxmltree::Node;

use crate::geometry::Point;
use crate::model::limits::LARGEST_NUMBER;
use crate::model::{NestHeader, Unit};

/// It is kept as the variables that the header of a DXF would have.
pub(crate) struct SvgNest {
    pub header: NestHeader,
    pub unit: Unit,
    /// Where the lower left corner of the page lies in the layout.
    pub corner: Point,
}

impl SvgNest {
    /// The attribute of the `svg` element that holds all this.
    pub const ATTRIBUTE: &str = "data-offcut-nest";
    /// The attribute that a layer has if it holds cuts.
    pub const CUT_LAYER: &str = "data-offcut-cuts";

    pub(super) fn of(root: Node) -> Option<Self> {
        let variables = root.attribute(Self::ATTRIBUTE)?.split_whitespace().filter_map(|pair| {
            let (name, value) = pair.split_once('=')?;
            Some((name, value.parse::<f64>().ok().filter(|value| value.abs() <= LARGEST_NUMBER)?))
        });
        let variables: HashMap<_, _> = variables.collect();
        let variable = |name: &str| variables.get(name).copied().unwrap_or_default();

        let Ok(header) = NestHeader::read::<Infallible>(|name| Ok(variable(name)));
        let unit = Unit::from_code(variable("$INSUNITS") as i32)?;
        Some(Self { header: header?, unit, corner: Point::new(variable("X"), variable("Y")) })
    }
}

/// The value of its attribute.
impl fmt::Display for SvgNest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let integers = self.header.integers().into_iter().chain([("$INSUNITS", self.unit.code)]);
        let reals = self.header.reals().into_iter().chain([("X", self.corner.x), ("Y", self.corner.y)]);
        let all = integers.map(|(name, value)| (name, f64::from(value))).chain(reals);
        f.write_str(&all.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" "))
    }
}
