//! The unit of a pattern, which stands in a text.

use super::labels;
use crate::geometry::Bounds;
use crate::import::drawing::Drawing;
use crate::import::options::Options;
use crate::model::{Error, ErrorKind, Result, Unit, number};

/// In millimetres a garment's longest piece is longer than this number, and in centimetres it is shorter.
const LONGEST_PIECE: f64 = 200.0;

/// Gives the drawing its unit, and returns that of the file's numbers. A metric job stays in millimetres.
pub(super) fn settle(drawing: &mut Drawing, options: &Options) -> Result<Option<Unit>> {
    let Some(stated) = labels::find(&drawing.texts, "units").filter(|_| options.units.is_none()) else {
        return Ok(None);
    };
    let (unit, drawn_in) = match stated.to_lowercase().as_str() {
        "english" | "imperial" => (Unit::INCH, None),
        "metric" => (Unit::MILLIMETRE, Some(metric_unit(drawing, options)?)),
        other => (other.parse().map_err(|_| unknown(stated))?, None),
    };
    drawing.unit = Some(unit);
    Ok(drawn_in)
}

/// The standard means millimetres, but some programs write centimetres under the same word.
fn metric_unit(drawing: &Drawing, options: &Options) -> Result<Unit> {
    let pieces = drawing.blocks.iter().map(|block| &drawing.curves[block.curves.clone()]);
    let sizes = pieces.map(|curves| Bounds::around(curves.iter().map(|curve| curve.path.bounds())).size());
    let longest = sizes.map(|size| size.max_element()).fold(0.0, f64::max);
    if longest >= LONGEST_PIECE {
        return Ok(Unit::MILLIMETRE);
    }

    options.assumed_units.filter(|unit| unit.is_metric()).ok_or_else(|| {
        let length = number(longest, 1);
        let cause = format!("its unit is METRIC, and its longest piece could be {length} cm or {length} mm long");
        [Unit::CENTIMETRE, Unit::MILLIMETRE]
            .into_iter()
            .fold(Error::new(ErrorKind::UnclearUnit, cause), |error, unit| {
                error.offer(format!("take the pieces as {}", unit.name()), [("assume-units", unit)])
            })
    })
}

fn unknown(stated: &str) -> Error {
    let error = Error::new(ErrorKind::UnclearUnit, format!("its unit `{stated:.40}` is neither METRIC nor ENGLISH"));
    error.advise("Export it again, or give the unit with --units")
}
