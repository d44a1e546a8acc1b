//! Which of the groups around a line is its layer.

use std::rc::Rc;
use std::sync::LazyLock;

use regex::{Captures, Regex};
use usvg::roxmltree::Node;

use super::xml::{self, INKSCAPE};
use crate::import::operations::{Basis, by_name};
use crate::import::options::Options;
use crate::import::part_text::shortened;
use crate::model::printable;

#[derive(Clone)]
pub(super) struct Layer {
    pub name: Rc<str>,
    claim: Claim,
}

/// Why a group may be the layer of what it holds, from the weakest reason to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    None,
    NamedGroup,
    InkscapeLayer,
    /// Its name says what is done with its lines, as `engrave` does.
    TellingGroup,
    TellingInkscapeLayer,
    Setting,
}

impl Layer {
    /// That of the lines which are in no group with a name. A DXF calls it so too.
    pub fn unnamed() -> Self {
        Self { name: "0".into(), claim: Claim::None }
    }

    /// The layer of what `group` holds, if the group itself is on this one.
    pub fn within(&self, group: Node, options: &Options) -> Self {
        let Some(name) = name(group) else { return self.clone() };
        let is_layer = group.attribute((INKSCAPE, "groupmode")) == Some("layer");
        let claim = match (by_name(&name, options).basis, is_layer) {
            (Basis::Setting(_), _) => Claim::Setting,
            (Basis::Default, false) => Claim::NamedGroup,
            (Basis::Default, true) => Claim::InkscapeLayer,
            (_, false) => Claim::TellingGroup,
            (_, true) => Claim::TellingInkscapeLayer,
        };

        // Most programs write their layers as the outermost groups, and the groups in those are only parts.
        let is_stronger = claim > self.claim || claim == self.claim && claim != Claim::NamedGroup;
        if is_stronger { Self { name: name.into(), claim } } else { self.clone() }
    }
}

/// The label of Inkscape, Illustrator or Affinity, or else an id that a person gave.
fn name(group: Node) -> Option<String> {
    static AUTOMATIC_ID: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(g|a|p|svg|use|path|rect|text|flowRoot|surface|XMLID)?[-_]?\d[-_\d]*$").expect("a valid pattern")
    });
    let label = (group.attribute((INKSCAPE, "label")))
        .or_else(|| group.attribute("data-name"))
        .or_else(|| group.attribute(("http://www.serif.com/", "id")));
    let id = || xml::attribute_of(group, "id").filter(|id| !AUTOMATIC_ID.is_match(id)).map(unescaped);

    let name = label.map(str::to_owned).or_else(id)?;
    Some(shortened(printable(name.trim()))).filter(|name| !name.is_empty())
}

/// Illustrator and CorelDRAW write `Cut_x0020_3mm` for a name that an id cannot hold.
fn unescaped(id: &str) -> String {
    static ESCAPE: LazyLock<Regex> = LazyLock::new(|| Regex::new("_x([0-9A-Fa-f]{2,4})_").expect("a valid pattern"));
    let letter = |found: &Captures| String::from_iter(u32::from_str_radix(&found[1], 16).ok().and_then(char::from_u32));
    ESCAPE.replace_all(id, letter).into_owned()
}
