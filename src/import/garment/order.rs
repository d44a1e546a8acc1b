//! Which pieces of a pattern are cut: in which sizes, how often, and from which fabric.

use std::collections::{HashMap, HashSet};

use super::labels::{self, PIECE_NAME};
use crate::import::drawing::{BlockUse, Drawing};
use crate::import::findings::Findings;
use crate::import::part_text::{shortened, whole_number};
use crate::model::{Error, ErrorKind, Result, Warning, WarningKind, folded};

/// One piece in one size.
pub(super) struct Order {
    pub name: String,
    /// Indices into the drawing's blocks. The sample size may have lines that the graded sizes lack.
    pub block: usize,
    pub sample: usize,
    pub quantity: Quantity,
    /// How many garments are cut in this size.
    pub garments: usize,
    pub fabric: Option<String>,
}

#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Unstated,
    Alike(usize),
    Handed { as_drawn: usize, mirrored: usize },
}

struct Piece<'a> {
    drawing: &'a Drawing,
    name: &'a str,
    /// The index of the block of each size.
    blocks: Vec<usize>,
}

/// `asked` are the sizes to cut, once for each garment.
pub(super) fn all(drawing: &Drawing, asked: &[String], findings: &mut Findings) -> Result<Vec<Order>> {
    let pieces = pieces(drawing);
    let mut seen = HashSet::new();
    let sizes = (0..drawing.blocks.len()).filter_map(|block| label(drawing, block, "size"));
    let sizes: Vec<_> = sizes.filter(|size| seen.insert(folded(size))).collect();
    let garments = garments(&sizes, asked)?;

    let sample_size = labels::find(&drawing.texts, "sample size");
    let is_graded = pieces.iter().any(Piece::is_graded);
    let (mut orders, mut used) = (Vec::new(), HashSet::new());
    for piece in &pieces {
        for &(size, count) in &garments {
            let blocks = piece.blocks_for(size, sample_size, is_graded, findings);
            for &block in &blocks {
                let name = match size.filter(|_| sizes.len() > 1) {
                    Some(size) => format!("{} {size}", piece.name),
                    None => piece.name.to_owned(),
                };
                orders.push(piece.order(shortened(name), block, sample_size, count)?);
            }
            used.extend(blocks);
        }
    }
    findings.ignored.add("pieces in other sizes", drawing.blocks.len() - used.len());
    Ok(orders)
}

fn label<'a>(drawing: &'a Drawing, block: usize, key: &str) -> Option<&'a str> {
    labels::find(&drawing.texts[drawing.blocks[block].texts.clone()], key)
}

/// In the order of the file.
fn pieces(drawing: &Drawing) -> Vec<Piece<'_>> {
    let (mut pieces, mut indices) = (Vec::<Piece>::new(), HashMap::new());
    for (block, BlockUse { name, .. }) in drawing.blocks.iter().enumerate() {
        let name = label(drawing, block, PIECE_NAME).unwrap_or(name);
        let index = *indices.entry(name).or_insert(pieces.len());
        if index == pieces.len() {
            pieces.push(Piece { drawing, name, blocks: Vec::new() });
        }
        pieces[index].blocks.push(block);
    }
    pieces
}

/// Each size that is cut, with the number of garments. A pattern that names no size has the size `None`.
fn garments<'a>(sizes: &[&'a str], asked: &[String]) -> Result<Vec<(Option<&'a str>, usize)>> {
    let refusal = |cause: String| {
        let error = Error::new(ErrorKind::UnclearPart, format!("{cause}: {}", sizes.join(", ")));
        sizes.iter().fold(error, |error, size| error.offer(format!("cut size {size}"), [("size", size)]))
    };
    if sizes.is_empty() || asked.is_empty() && sizes.len() == 1 {
        return Ok(vec![(sizes.first().copied(), asked.len().max(1))]);
    }
    if asked.is_empty() {
        return Err(refusal("the pattern has several sizes".into()));
    }
    if let Some(missing) = asked.iter().find(|asked| !sizes.iter().any(|size| is_same(size, asked))) {
        return Err(refusal(format!("the pattern has no size {missing}, but only")));
    }
    let counted = sizes.iter().map(|&size| (Some(size), asked.iter().filter(|asked| is_same(size, asked)).count()));
    Ok(counted.filter(|&(_, count)| count > 0).collect())
}

fn is_same(size: &str, other: &str) -> bool {
    folded(size) == folded(other)
}

impl Piece<'_> {
    fn size(&self, block: usize) -> Option<&str> {
        label(self.drawing, block, "size")
    }

    fn is_graded(&self) -> bool {
        self.blocks.iter().any(|&block| self.size(block) != self.size(self.blocks[0]))
    }

    fn blocks_in(&self, size: Option<&str>) -> Vec<usize> {
        let is_in_size = |block: &usize| self.size(*block).map(folded) == size.map(folded);
        self.blocks.iter().copied().filter(is_in_size).collect()
    }

    /// A piece that is the same in all sizes, such as a pocket, may be there in the sample size alone.
    fn blocks_for(
        &self,
        size: Option<&str>,
        sample: Option<&str>,
        is_graded: bool,
        findings: &mut Findings,
    ) -> Vec<usize> {
        let (name, wanted) = (self.name, size.unwrap_or_default());
        let own = [size, None].into_iter().map(|size| self.blocks_in(size)).find(|blocks| !blocks.is_empty());
        if own.is_some() || !is_graded {
            return own.unwrap_or_default();
        }

        let only = self.size(self.blocks[0]).unwrap_or_default();
        if !self.is_graded() && sample.is_none_or(|sample| is_same(sample, only)) {
            let cause = format!("piece {name} is there only in size {only}, which is cut for size {wanted} too");
            findings.warn(Warning::new(WarningKind::PartDoubted, cause));
            return self.blocks.clone();
        }
        let cause = format!("piece {name} is not there in size {wanted}, so it is left out");
        findings.warn(Warning::new(WarningKind::PartsLeftOut, cause).advise("Export it in that size, if it is needed"));
        Vec::new()
    }

    /// Quantity and fabric often stand in the block of the sample size alone, and hold for all sizes.
    fn order(&self, name: String, block: usize, sample_size: Option<&str>, garments: usize) -> Result<Order> {
        let is_own_size = |other: usize| self.size(other) == self.size(block);
        let sample = self.blocks_in(sample_size).first().copied().filter(|&other| !is_own_size(other)).unwrap_or(block);
        let find = |key| [block, sample].iter().chain(&self.blocks).find_map(|&own| label(self.drawing, own, key));

        let quantity = find("quantity").map_or(Ok(Quantity::Unstated), |text| {
            quantity(text).ok_or_else(|| {
                Error::new(
                    ErrorKind::UnclearPart,
                    format!("`{text:.40}` is not understood as the quantity of piece {name}"),
                )
                .advise("Write a number such as 2, or 1,1 for a right and a left piece")
            })
        })?;
        let fabric = find("fabric").or_else(|| find("material")).map(str::to_owned);
        Ok(Order { name, block, sample, quantity, garments, fabric })
    }
}

fn quantity(text: &str) -> Option<Quantity> {
    let count = |text: &str| whole_number(text.trim());
    Some(match text.split_once(',') {
        Some((right, left)) => Quantity::Handed { as_drawn: count(right)?, mirrored: count(left)? },
        None => Quantity::Alike(count(text)?),
    })
}
