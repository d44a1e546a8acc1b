//! The bytes of an SVG to a `Drawing`.
//!
//! usvg says what is shown, where and in which colour: it resolves style sheets, copies (`use`) and transforms. It
//! keeps only seven digits, and no arcs, labels or texts. So it gets a copy in which each element has a number
//! (`numbered`), and `walk` reads all that from the element itself. No other file is opened, and nothing is run.

mod clips;
mod css;
mod curves;
mod elements;
mod engraving;
mod layers;
mod nest;
mod numbered;
mod page;
mod paint;
mod path_data;
mod shapes;
mod size;
mod texts;
mod walk;
mod xml;

use css::Cascade;
use elements::Elements;
pub(crate) use nest::SvgNest;
use page::Page;
use walk::Walk;

use super::drawing::Drawing;
use super::encoding::decode_text;
use super::findings::Findings;
use super::options::Options;
use crate::model::Result;

pub(super) fn read(bytes: &[u8], options: &Options, findings: &mut Findings) -> Result<Drawing> {
    let text = decode_text(bytes);
    let document = xml::parse(&text)?;
    let nest = SvgNest::of(document.root_element());
    let page = Page::new(&document, nest.as_ref(), options.units, findings)?;

    let style_sheet = css::style_sheet(&document);
    let elements = Elements::new(&document, Cascade::new(&style_sheet), &page)?;
    let drawn = size::count_drawn(&elements)?;
    let tree = numbered::resolve(&elements, &style_sheet, &page)?;

    let mut drawing = Walk::new(&elements, &page, options, drawn).into_drawing(&tree)?;
    drawing.nest_header = nest.map(|nest| nest.header);
    if drawing.nest_header.is_none() {
        engraving::settle(&mut drawing, options, findings);
    }
    Ok(drawing)
}
