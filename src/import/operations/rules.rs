//! The rules that give each line its operation. Settings come first, then names, then colours and line types.

use std::collections::{BTreeMap, HashMap};

use super::assignment::{Assignment, Basis, LineGroup, Operation, Profile, Role};
use super::garment_layers::GarmentLayer;
use super::layer_pattern::{WHOLE_NAME, best_match};
use super::words::{self, Meaning};
use crate::import::drawing::{Curve, Drawing};
use crate::import::options::Options;
use crate::model::{Colour, Style};

/// The operations of one drawing.
pub(in crate::import) struct Operations<'a> {
    options: &'a Options,
    drawing: &'a Drawing,
    /// Those that hold a curve.
    layers: HashMap<&'a str, Assignment>,
    /// Whether a layer is named for the sheets or the parts. Layers that nothing is known of are then not cut.
    names_sheets_or_parts: bool,
    /// A drawing in which all that could be cut is dashed has no other outlines, so there the dashes mean nothing.
    has_solid_cuts: bool,
}

impl<'a> Operations<'a> {
    pub fn new(drawing: &'a Drawing, options: &'a Options, holds_only_sheets: bool) -> Self {
        let mut layers: HashMap<_, _> =
            drawing.layers().into_iter().map(|layer| (layer, in_drawing(layer, drawing, options))).collect();
        let is_for_sheets_or_parts = |layer: &Assignment| {
            layer.operation == Operation::Sheet
                || layer.basis == Basis::Setting("parts-layer")
                || layer.is_named_as("parts")
        };
        let names_sheets_or_parts = drawing.is_pattern() || layers.values().any(is_for_sheets_or_parts);

        let holds_outlines =
            |layer: &Assignment| layer.operation == Operation::Cut && layer.profile() != Profile::Inner;
        if !layers.values().any(holds_outlines) {
            for layer in layers.values_mut().filter(|layer| layer.is_named_as("cutout")) {
                layer.basis = Basis::LayerName("cuts", Profile::Either);
            }
        }

        // If no other layer can hold an outline, a layer called Frame holds a part that is a frame.
        let has_no_outlines =
            !layers.values().any(|layer| holds_outlines(layer) || layer.operation == Operation::Sheet);
        let is_plotted = |name: &str| !drawing.unplotted_layers.contains(name);
        let has_plotted_cuts = layers.iter().any(|(name, layer)| layer.operation == Operation::Cut && is_plotted(name));
        for (name, layer) in &mut layers {
            *layer = match (layer.operation, layer.basis) {
                (Operation::Ignore, Basis::LayerName(..)) if has_no_outlines => {
                    Assignment::new(Operation::Cut, Basis::Default)
                }
                (_, Basis::Default) if has_plotted_cuts && !is_plotted(name) => {
                    Assignment::new(Operation::Ignore, Basis::NotPlotted)
                }
                (_, Basis::Default) if names_sheets_or_parts => Assignment::new(Operation::Mark, Basis::UnknownLayer),
                _ => *layer,
            };
            if holds_only_sheets && (layer.operation == Operation::Cut || !layer.is_stated()) {
                *layer = Assignment::new(Operation::Sheet, Basis::StockFile);
            }
        }

        let mut operations = Self { options, drawing, layers, names_sheets_or_parts, has_solid_cuts: false };
        let mut solid = operations.runs().filter(|(run, _)| run[0].style.dashes.is_none());
        let has_solid_cuts = solid.any(|(_, assignment)| assignment.operation == Operation::Cut);
        drop(solid);
        operations.has_solid_cuts = has_solid_cuts;
        operations
    }

    /// Takes a layer for that of the parts that stay where they are drawn.
    pub fn fix_layer(&mut self, layer: &'a str) {
        self.layers.insert(layer, Assignment::new(Operation::Cut, Basis::FixedLayer));
    }

    pub fn of_layer(&self, layer: &str) -> Assignment {
        self.layers.get(layer).copied().unwrap_or_else(|| in_drawing(layer, self.drawing, self.options))
    }

    /// Of a line or a text.
    pub fn of(&self, style: &Style) -> Assignment {
        let layer = self.of_layer(&style.layer);
        let has = |colours: &[Colour]| colours.iter().any(|colour| colour.matches(style.colour));
        match layer.operation {
            Operation::Sheet | Operation::Defect => layer,
            _ if has(&self.options.ignore_colours) => {
                Assignment::new(Operation::Ignore, Basis::Setting("ignore-colour"))
            }
            Operation::Ignore => layer,
            _ if has(&self.options.mark_colours) => Assignment::new(Operation::Mark, Basis::Setting("mark-colour")),
            _ if let Some(found) = words::of_colour(style.colour).filter(|_| !layer.is_set()) => {
                Assignment::new(Operation::Ignore, Basis::Colour(found.what))
            }
            Operation::Cut if style.dashes.is_some() && self.has_solid_cuts => {
                Assignment::new(Operation::Mark, Basis::Dashes)
            }
            _ => layer,
        }
    }

    /// All curves of the drawing in their order, in runs of one style.
    pub fn runs(&self) -> impl Iterator<Item = (&'a [Curve], Assignment)> {
        let runs =
            self.drawing.curves.chunk_by(|a, b| std::sync::Arc::ptr_eq(&a.style, &b.style) || a.style == b.style);
        runs.map(|run| (run, self.of(&run[0].style)))
    }

    /// By layer, and then by colour.
    pub fn groups(&self) -> Vec<LineGroup> {
        let mut groups = BTreeMap::new();
        for (run, assignment) in self.runs() {
            let Style { layer, colour, dashes, .. } = &*run[0].style;
            let (colour, is_dashed) = (*colour, dashes.is_some());
            let new = || LineGroup { layer: layer.clone(), colour, is_dashed, assignment, lines: 0 };
            groups.entry((layer, colour, is_dashed)).or_insert_with(new).lines += run.len();
        }
        groups.into_values().collect()
    }

    pub fn roles(&self) -> BTreeMap<String, Role> {
        self.layers.iter().map(|(&name, layer)| (name.to_owned(), layer.role())).collect()
    }

    pub fn has_sheets(&self) -> bool {
        self.layers.values().any(|layer| layer.operation == Operation::Sheet)
    }

    /// Whether the setting with this key names a layer that holds something.
    pub fn uses_setting(&self, key: &'static str) -> bool {
        self.layers.values().any(|layer| layer.basis == Basis::Setting(key))
    }

    /// Whether no layer says which outlines are the sheets and which the parts.
    pub fn names_no_outlines(&self) -> bool {
        !self.names_sheets_or_parts && !self.has_sheets()
    }
}

fn in_drawing(layer: &str, drawing: &Drawing, options: &Options) -> Assignment {
    let own = by_name(layer, options);
    if drawing.is_pattern() { GarmentLayer::assignment(layer, own, !options.parts_layers.is_empty()) } else { own }
}

/// What the name of a layer says by itself. One that says nothing is cut.
pub(in crate::import) fn by_name(layer: &str, options: &Options) -> Assignment {
    let word = words::of_layer(layer).filter(|word| match word.meaning {
        // A setting takes the place of the usual names. Holes belong to the parts, whichever layer those are on.
        Meaning::Sheet => options.sheet_layers.is_empty(),
        Meaning::Parts | Meaning::Cut | Meaning::Outer => options.parts_layers.is_empty(),
        _ => true,
    });

    // Of two that name the layer equally well, the later wins, since it cuts less.
    let settings = [
        ("parts-layer", &options.parts_layers, Operation::Cut),
        ("sheet-layer", &options.sheet_layers, Operation::Sheet),
        ("mark-layer", &options.mark_layers, Operation::Mark),
        ("ignore-layer", &options.ignore_layers, Operation::Ignore),
    ];
    let named = settings
        .into_iter()
        .filter_map(|(key, patterns, operation)| Some((best_match(patterns, layer)?, key, operation)));
    let is_stock = word.as_ref().is_some_and(|word| matches!(word.meaning, Meaning::Sheet | Meaning::Defect));
    if let Some((closeness, key, operation)) = named.max_by_key(|&(closeness, ..)| closeness)
        && (closeness == WHOLE_NAME || !is_stock)
    {
        return Assignment::new(operation, Basis::Setting(key));
    }

    let Some(word) = word else { return Assignment::new(Operation::Cut, Basis::Default) };
    let (operation, profile) = match word.meaning {
        Meaning::Sheet => (Operation::Sheet, Profile::Either),
        Meaning::Defect => (Operation::Defect, Profile::Either),
        Meaning::Parts | Meaning::Cut => (Operation::Cut, Profile::Either),
        Meaning::Outer => (Operation::Cut, Profile::Outer),
        Meaning::Inner => (Operation::Cut, Profile::Inner),
        Meaning::Marking => (Operation::Mark, Profile::Either),
        Meaning::Ignored => (Operation::Ignore, Profile::Either),
    };
    Assignment::new(operation, Basis::LayerName(word.what, profile))
}
