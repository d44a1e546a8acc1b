//! The layer, colour and line type of entities: what each says, and what that comes to where it stands.
//!
//! A drawing has few styles and many entities, so each name is looked up once and each `Style` is shared.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::line_types::LineTypes;
use super::records::Record;
use super::strings::{folded, unescaped};
use crate::model::{Colour, Dashes, NestHeader, Result, Style};

const NAME: i32 = 2;
const LINE_TYPE: i32 = 6;
const LAYER: i32 = 8;
const LINE_TYPE_SCALE: i32 = 48;
const COLOUR_NUMBER: i32 = 62;
const FLAGS: i32 = 70;
const IS_PLOTTED: i32 = 290;
const TRUE_COLOUR: i32 = 420;
const XDATA_TEXT: i32 = 1000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LayerId(usize);

impl LayerId {
    /// Inside a block, layer 0 stands for the layer of the INSERT.
    const ZERO: Self = Self(0);
}

/// An index into the line types with gaps, or `None` for a solid line.
type LineTypeId = Option<usize>;

pub(super) struct Layer {
    pub name: String,
    /// Freezing also hides all that the blocks on it hold, whatever their layers.
    pub is_frozen: bool,
    /// Whether it is frozen, switched off, or the layer of dimensions' helper points.
    pub is_hidden: bool,
    is_plotted: bool,
    holds_our_cuts: bool,
    colour: Colour,
    line_type: LineTypeId,
}

#[derive(Debug, Clone, Copy)]
enum Choice<T> {
    ByLayer,
    ByBlock,
    Own(T),
}

impl<T> Choice<T> {
    fn resolve(self, of_layer: T, of_block: T) -> T {
        match self {
            Self::ByLayer => of_layer,
            Self::ByBlock => of_block,
            Self::Own(own) => own,
        }
    }
}

/// What an entity says of its style.
#[derive(Debug, Clone, Copy)]
pub(super) struct StatedStyle {
    layer: LayerId,
    colour: Choice<Colour>,
    line_type: Choice<LineTypeId>,
    line_type_scale: f64,
}

/// A style with nothing left to follow a layer or a block.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct StyleKey {
    pub layer: LayerId,
    colour: Colour,
    line_type: LineTypeId,
    /// The bits of an `f64`, which itself cannot be a key.
    line_type_scale: u64,
}

impl StyleKey {
    /// What "by block" means outside any block.
    pub const MODEL_SPACE: Self =
        Self { layer: LayerId::ZERO, colour: Colour::BLACK, line_type: None, line_type_scale: 0 };
}

pub(super) struct Styles<'a> {
    layers: Vec<Layer>,
    layers_by_folded_name: HashMap<String, LayerId>,
    layers_by_spelling: HashMap<&'a str, LayerId>,
    line_types: LineTypes,
    line_types_by_spelling: HashMap<&'a str, Choice<LineTypeId>>,
    dashes: Vec<Dashes>,
    /// `$LTSCALE`.
    line_type_scale: f64,
    true_colours: HashMap<[u8; 3], Colour>,
    shared: HashMap<StyleKey, Arc<Style>>,
    /// Entities come in runs of one style, so these spare nearly all the hashing.
    last_layer: (&'a str, LayerId),
    last_style: Option<(StyleKey, Arc<Style>)>,
}

impl<'a> Styles<'a> {
    pub fn new(tables: &[Record<'a>], line_types: LineTypes, line_type_scale: f64) -> Result<Self> {
        let mut styles = Self {
            layers: Vec::new(),
            layers_by_folded_name: HashMap::new(),
            layers_by_spelling: HashMap::new(),
            line_types,
            line_types_by_spelling: HashMap::new(),
            dashes: Vec::new(),
            line_type_scale: if line_type_scale > 0.0 { line_type_scale } else { 1.0 },
            true_colours: HashMap::new(),
            shared: HashMap::new(),
            last_layer: ("0", LayerId::ZERO),
            last_style: None,
        };
        styles.layer_named("0");
        tables.iter().filter(|record| record.kind == "LAYER").try_for_each(|record| styles.define_layer(record))?;
        Ok(styles)
    }

    fn define_layer(&mut self, record: &Record<'a>) -> Result<()> {
        const FROZEN: i32 = 1;
        let Some(name) = record.text(NAME) else { return Ok(()) };
        let colour = self.colour(record).resolve(Colour::BLACK, Colour::BLACK);
        let line_type = self.line_type(record).resolve(None, None);

        let LayerId(index) = self.layer_named(name);
        let layer = &mut self.layers[index];
        (layer.colour, layer.line_type) = (colour, line_type);
        layer.is_frozen = record.integer(FLAGS)? & FROZEN != 0;
        layer.is_hidden = layer.is_frozen || record.integer(COLOUR_NUMBER)? < 0 || is_defpoints(&layer.name);
        layer.is_plotted = record.lenient_number(IS_PLOTTED) != Some(0.0);
        let mut ours = record.xdata(NestHeader::APPLICATION);
        layer.holds_our_cuts = ours.any(|pair| pair.code == XDATA_TEXT && pair.value.trim() == NestHeader::CUT_LAYER);
        Ok(())
    }

    /// A layer need not be in the table.
    fn layer_named(&mut self, spelling: &'a str) -> LayerId {
        *self.layers_by_spelling.entry(spelling).or_insert_with(|| {
            let name = Some(spelling.trim()).filter(|name| !name.is_empty()).unwrap_or("0");
            *self.layers_by_folded_name.entry(folded(name)).or_insert_with(|| {
                self.layers.push(Layer {
                    name: unescaped(name).into_owned(),
                    is_frozen: false,
                    is_hidden: is_defpoints(name),
                    is_plotted: true,
                    holds_our_cuts: false,
                    colour: Colour::BLACK,
                    line_type: None,
                });
                LayerId(self.layers.len() - 1)
            })
        })
    }

    fn colour(&mut self, record: &Record) -> Choice<Colour> {
        /// Some programs put this above red, green and blue. Other values there mean that it is no true colour.
        const RGB_MARK: u8 = 0xC2;
        let bytes = record.lenient_number(TRUE_COLOUR).map(|value| (value as i64 as u32).to_be_bytes());
        if let Some([0 | RGB_MARK, rgb @ ..]) = bytes {
            return Choice::Own(*self.true_colours.entry(rgb).or_insert_with(|| Colour::from_rgb(rgb)));
        }

        // A layer that is switched off has its number with a minus.
        match record.lenient_number(COLOUR_NUMBER).and_then(|number| u8::try_from(number.abs() as u64).ok()) {
            Some(number) => Colour::from_number(number).map_or(Choice::ByBlock, Choice::Own),
            None => Choice::ByLayer,
        }
    }

    fn line_type(&mut self, record: &Record<'a>) -> Choice<LineTypeId> {
        let Some(spelling) = record.text(LINE_TYPE) else { return Choice::ByLayer };
        *self.line_types_by_spelling.entry(spelling).or_insert_with(|| match &*folded(spelling) {
            "" | "bylayer" => Choice::ByLayer,
            "byblock" => Choice::ByBlock,
            _ => Choice::Own(self.line_types.dashes(spelling).map(|dashes| {
                self.dashes.push(dashes);
                self.dashes.len() - 1
            })),
        })
    }

    pub fn stated(&mut self, entity: &Record<'a>) -> StatedStyle {
        let spelling = entity.text(LAYER).unwrap_or_default();
        if spelling != self.last_layer.0 {
            self.last_layer = (spelling, self.layer_named(spelling));
        }
        StatedStyle {
            layer: self.last_layer.1,
            colour: self.colour(entity),
            line_type: self.line_type(entity),
            line_type_scale: entity.lenient_number(LINE_TYPE_SCALE).filter(|&scale| scale > 0.0).unwrap_or(1.0),
        }
    }

    /// `block` is the style of the INSERT that the entity comes by.
    pub fn resolve(&self, stated: StatedStyle, block: StyleKey) -> StyleKey {
        let layer = if stated.layer == LayerId::ZERO { block.layer } else { stated.layer };
        let line_type = stated.line_type.resolve(self.layer(layer).line_type, block.line_type);
        StyleKey {
            layer,
            colour: stated.colour.resolve(self.layer(layer).colour, block.colour),
            line_type,
            line_type_scale: line_type.map_or(0, |_| stated.line_type_scale.to_bits()),
        }
    }

    pub fn style(&mut self, key: StyleKey) -> Arc<Style> {
        if let Some((_, style)) = self.last_style.as_ref().filter(|(last, _)| *last == key) {
            return style.clone();
        }
        let new = || {
            let scale = self.line_type_scale * f64::from_bits(key.line_type_scale);
            let dashes = key.line_type.map(|index| self.dashes[index].scaled(scale));
            Arc::new(Style { layer: self.layers[key.layer.0].name.clone(), colour: key.colour, dashes, fill: None })
        };
        let style = self.shared.entry(key).or_insert_with(new);
        self.last_style.insert((key, style.clone())).1.clone()
    }

    pub fn layer(&self, LayerId(index): LayerId) -> &Layer {
        &self.layers[index]
    }

    pub fn unplotted_layers(&self) -> BTreeSet<String> {
        self.layers.iter().filter(|layer| !layer.is_plotted).map(|layer| layer.name.clone()).collect()
    }

    pub fn cut_layers(&self) -> BTreeSet<String> {
        self.layers.iter().filter(|layer| layer.holds_our_cuts).map(|layer| layer.name.clone()).collect()
    }
}

fn is_defpoints(layer: &str) -> bool {
    layer.eq_ignore_ascii_case("defpoints")
}
