//! The layer, colour and line type that each line of a nest is written with.
//!
//! Lines keep what they were drawn with, as long as a machine that goes by colour can tell cuts from all else.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use fnv::{FnvHashMap, FnvHashSet};

use super::colours::{ColourSet, numbered};
use super::layers::{DEFECTS, Layer, LayerContent, LayerNames, REMNANT, own_layers};
use super::line_types::{Dashing, LineTypes};
use crate::cam::{Cut, SheetCuts};
use crate::export::options::Options;
use crate::model::{Colour, NestHeader, Style, Unit, Warning, WarningKind};

const CUT_COLOUR: u8 = 1;

/// How an entity is written.
#[derive(Debug, Clone, Copy)]
pub(in crate::export) struct Pen {
    /// An index into `Pens::layers`.
    pub layer: usize,
    pub colour: Colour,
    pub dashing: Option<Dashing>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum LineUse {
    Cut,
    /// A cut that the machine may only be meant to engrave.
    Artwork,
    Marking,
    Text,
}

/// All the lines that share one style and one purpose.
#[derive(Clone, Copy)]
struct StyledLines<'a> {
    purpose: LineUse,
    style: Option<&'a Arc<Style>>,
}

/// Styles are shared, so their addresses tell them apart at little cost.
type LinesKey = (LineUse, Option<*const Style>);

impl<'a> StyledLines<'a> {
    fn of_cut(cut: &'a Cut) -> Self {
        Self { purpose: if cut.may_be_artwork { LineUse::Artwork } else { LineUse::Cut }, style: cut.style.as_ref() }
    }

    /// In the order of their first use.
    fn all(sheets: &'a [SheetCuts], options: &Options) -> Vec<Self> {
        let parts = sheets.iter().filter(|_| !options.cut_only).flat_map(|sheet| &sheet.parts);
        let markings = parts.clone().flat_map(|part| part.marking_styles()).map(|style| (LineUse::Marking, style));
        let texts = parts.flat_map(|part| &part.own_shape.texts).map(|text| (LineUse::Text, &text.style));
        let marked = markings.chain(texts).map(|(purpose, style)| Self { purpose, style: Some(style) });

        let mut seen = FnvHashSet::default();
        let cuts = sheets.iter().flat_map(|sheet| &sheet.cuts).map(Self::of_cut);
        let mut all: Vec<_> = cuts.chain(marked).filter(|lines| seen.insert(lines.key())).collect();
        // A layer takes the colour of its first lines, and artwork must not give its own to the cut layer.
        all.sort_by_key(|lines| lines.purpose == LineUse::Artwork);
        all
    }

    fn key(self) -> LinesKey {
        (self.purpose, self.style.map(Arc::as_ptr))
    }

    fn is_marked(self) -> bool {
        matches!(self.purpose, LineUse::Marking | LineUse::Text)
    }

    /// What its layer holds, and the name that is wanted for it.
    fn layer(self, options: &'a Options) -> (LayerContent, &'a str) {
        match self.style {
            Some(style) if self.is_marked() => (LayerContent::Markings, &style.layer),
            Some(style) if options.keep_layers || style.layer == NestHeader::REMNANT_CUT_LAYER => {
                (LayerContent::Cuts, &style.layer)
            }
            _ => (LayerContent::Cuts, &options.cut_layer),
        }
    }

    /// `None` for a black marking, which has no colour of its own.
    fn wanted_colour(self, options: &Options) -> Option<Colour> {
        match self.style.map(|style| style.colour) {
            Some(Colour::BLACK) if self.is_marked() => None,
            Some(drawn) if self.purpose != LineUse::Cut || options.keep_layers || options.is_svg => Some(drawn),
            _ => Some(numbered(CUT_COLOUR)),
        }
    }
}

/// The colours that are given where the wanted one is missing, or would mean two things.
struct Substitutes {
    /// By the wanted colour.
    cuts: BTreeMap<Colour, Colour>,
    /// The same for markings. They give way in an SVG, whose cuts keep their colours.
    markings: BTreeMap<Colour, Colour>,
    /// For each of our own layers, its name, its usual colour and the one that it gets.
    own_layers: Vec<(&'static str, Colour, Colour)>,
    /// By the name of the layer, in lower case.
    black_markings: BTreeMap<String, Colour>,
}

impl Substitutes {
    fn new(all: &[StyledLines], names: &LayerNames, options: &Options) -> Self {
        let wanted = |lines: &StyledLines| lines.wanted_colour(options);
        let not_cut: ColourSet = all.iter().filter(|lines| lines.purpose != LineUse::Cut).filter_map(wanted).collect();
        let drawn: ColourSet = all.iter().filter_map(wanted).collect();
        let mut used = drawn.clone();
        own_layers(options).iter().for_each(|&(_, number)| used.insert(numbered(number)));

        // The shop's machine most likely cuts the colour that the cuts were drawn in. Outlines are cut last.
        let mut cuts = BTreeMap::new();
        for lines in all.iter().rev().filter(|lines| lines.purpose == LineUse::Cut && !options.is_svg) {
            if let Some(colour) = wanted(lines).filter(|&colour| not_cut.contains(colour)) {
                cuts.entry(colour).or_insert_with(|| used.take_unused(lines.style.map(|style| style.colour)));
            }
        }

        let cut: ColourSet =
            all.iter().filter(|lines| options.is_svg && !lines.is_marked()).filter_map(wanted).collect();
        let mut markings = BTreeMap::new();
        for colour in all.iter().filter(|lines| lines.is_marked()).filter_map(wanted).filter(|&own| cut.contains(own)) {
            markings.entry(colour).or_insert_with(|| used.take_unused(None));
        }

        let mut own_colour =
            |usual| if drawn.contains(usual) && !options.cut_only { used.take_unused(None) } else { usual };
        let own =
            own_layers(options).iter().map(|&(name, number)| (name, numbered(number), own_colour(numbered(number))));
        let own_layers = own.collect();

        let black = all.iter().filter(|lines| wanted(lines).is_none()).map(|lines| lines.layer(options));
        let layers: BTreeSet<_> = black.map(|(holds, layer)| names.of(holds, layer).to_lowercase()).collect();
        let preferred = options.is_svg.then_some(Colour::BLACK);
        let black_markings = layers.into_iter().map(|layer| (layer, used.take_unused(preferred))).collect();
        Self { cuts, markings, own_layers, black_markings }
    }

    fn colour(&self, lines: StyledLines, layer: &str, options: &Options) -> Colour {
        match lines.wanted_colour(options) {
            Some(wanted) if lines.purpose == LineUse::Cut => self.cuts.get(&wanted).copied().unwrap_or(wanted),
            Some(wanted) if lines.is_marked() => self.markings.get(&wanted).copied().unwrap_or(wanted),
            Some(wanted) => wanted,
            None => self.black_markings[&layer.to_lowercase()],
        }
    }

    fn warnings(&self, sheets: &[SheetCuts]) -> impl Iterator<Item = Warning> {
        let cuts = self.cuts.iter().map(|(wanted, given)| {
            let cause =
                format!("the cuts are written in the colour {given}, since lines that may not be cut are {wanted}");
            Warning::new(WarningKind::CutColourChanged, cause)
                .advise("If your machine goes by colour, check its settings")
        });
        let markings = self.markings.iter().map(|(wanted, given)| {
            let cause = format!("markings in the colour {wanted} are written in {given}, since cuts are {wanted}");
            Warning::new(WarningKind::LayerChanged, cause)
        });

        let is_written = |layer| match layer {
            DEFECTS => sheets.iter().any(|plan| !plan.sheet.defects.is_empty()),
            REMNANT => sheets.iter().any(|plan| !plan.remnants.is_empty()),
            _ => true,
        };
        let own = self.own_layers.iter().filter(move |&&(layer, usual, given)| usual != given && is_written(layer));
        cuts.chain(markings).chain(own.map(|(layer, usual, given)| {
            let cause = format!("layer {layer} has the colour {given}, since lines of the parts are {usual}");
            Warning::new(WarningKind::LayerChanged, cause)
        }))
    }
}

/// The same for all drawings of one nest.
pub(in crate::export) struct Pens {
    /// It begins with our own layers.
    pub layers: Vec<Layer>,
    pub line_types: LineTypes,
    by_lines: FnvHashMap<LinesKey, Pen>,
}

impl Pens {
    pub fn new(sheets: &[SheetCuts], unit: Unit, options: &Options, warnings: &mut Vec<Warning>) -> Self {
        let all = StyledLines::all(sheets, options);
        let names = LayerNames::new(all.iter().map(|lines| lines.layer(options)), options, warnings);
        let substitutes = Substitutes::new(&all, &names, options);
        warnings.extend(substitutes.warnings(sheets));

        let own = |&(name, _, colour): &(&str, Colour, Colour)| Layer {
            name: name.to_owned(),
            holds: LayerContent::Neither,
            colour,
            dashing: None,
        };
        let mut layers: Vec<_> = substitutes.own_layers.iter().map(own).collect();
        let mut line_types = LineTypes::new(options.dxf_version, unit);

        let (mut indices, mut by_lines) = (HashMap::new(), FnvHashMap::default());
        for lines in all {
            let (holds, drawn_on) = lines.layer(options);
            let name = names.of(holds, drawn_on);
            let colour = substitutes.colour(lines, name, options);
            let dashes =
                lines.style.filter(|_| lines.purpose == LineUse::Marking).and_then(|style| style.dashes.as_ref());
            let dashing = dashes.map(|dashes| line_types.add(dashes));
            let layer = *indices.entry(name).or_insert_with(|| {
                layers.push(Layer { name: name.to_owned(), holds, colour, dashing });
                layers.len() - 1
            });
            by_lines.insert(lines.key(), Pen { layer, colour, dashing });
        }
        Self { layers, line_types, by_lines }
    }

    /// For one of our own layers.
    pub fn own(&self, name: &str) -> Pen {
        let layer = self.layers.iter().position(|own| own.name == name).expect("one of our own layers");
        Pen { layer, colour: self.layers[layer].colour, dashing: None }
    }

    pub fn cut(&self, cut: &Cut) -> Pen {
        self.by_lines[&StyledLines::of_cut(cut).key()]
    }

    pub fn marking(&self, style: &Arc<Style>) -> Pen {
        self.by_lines[&StyledLines { purpose: LineUse::Marking, style: Some(style) }.key()]
    }

    pub fn text(&self, style: &Arc<Style>) -> Pen {
        self.by_lines[&StyledLines { purpose: LineUse::Text, style: Some(style) }.key()]
    }
}
