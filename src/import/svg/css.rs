//! The few properties that usvg does not hand on, looked up in the file's styles.

use std::collections::HashMap;

use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, StyleSheet};
use usvg::roxmltree::{Document, Node};

use super::xml;

/// The text of all `style` elements.
pub(super) fn style_sheet(document: &Document) -> String {
    let elements = document.descendants().filter(|&node| xml::name(node) == "style");
    elements.flat_map(|style| style.children()).filter(Node::is_text).filter_map(|text| text.text()).collect()
}

pub(super) struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    /// For each property, the index of each rule that sets it with the value, from the weakest to the strongest.
    values: HashMap<&'a str, Vec<(usize, &'a str)>>,
}

impl<'a> Cascade<'a> {
    pub fn new(style_sheet: &'a str) -> Self {
        let (sheet, mut values) = (StyleSheet::parse(style_sheet), HashMap::<_, Vec<_>>::new());
        for (index, rule) in sheet.rules.iter().enumerate() {
            rule.declarations.iter().for_each(|set| values.entry(set.name).or_default().push((index, set.value)));
        }
        Self { sheet, values }
    }

    pub fn rules(&self) -> usize {
        self.sheet.rules.len()
    }

    /// The value that the element itself is given.
    pub fn own(&self, node: Node<'a, '_>, property: &str) -> Option<&'a str> {
        let style = node.attribute("style").filter(|style| style.contains(property)).unwrap_or_default();
        let inline = DeclarationTokenizer::from(style).filter(|set| set.name == property).last();
        let by_rule = || {
            let mut strongest_first = self.values.get(property)?.iter().rev();
            let found = strongest_first.find(|&&(rule, _)| self.sheet.rules[rule].selector.matches(&Element(node)));
            found.map(|&(_, value)| value)
        };
        inline.map(|set| set.value).or_else(by_rule).or_else(|| xml::attribute_of(node, property)).map(str::trim)
    }

    /// The values of the element and of those around it, the innermost first.
    pub fn inherited(&self, node: Node<'a, '_>, property: &str) -> impl Iterator<Item = &'a str> {
        let elements = node.ancestors().filter(Node::is_element);
        elements.filter_map(|node| self.own(node, property)).filter(|&value| value != "inherit")
    }
}

struct Element<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        xml::name(self.0) == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}
