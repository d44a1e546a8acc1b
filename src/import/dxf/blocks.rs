//! Model space and the blocks that it uses, read once each and held to the limits.

use std::collections::HashMap;

use super::attributes::Attribute;
use super::entities::{self, Content, Entity, EntityReader};
use super::inserts::Insert;
use super::records::Record;
use super::space::Point3;
use super::strings::{folded, unescaped};
use crate::import::garment::names_a_piece;
use crate::import::operations::GarmentLayer;
use crate::model::limits::{BLOCK_DEPTH, VERTICES};
use crate::model::{Error, Result};

const NAME: i32 = 2;
const HANDLE: i32 = 5;

#[derive(Default)]
pub(super) struct Block {
    pub base: Point3,
    pub entities: Vec<Entity>,
    pub constant_attributes: Vec<Attribute>,
    /// With all that its own blocks hold.
    vertices: usize,
    /// How many blocks deep it goes.
    depth: usize,
}

/// The keys are folded names.
pub(super) struct Blocks<'r, 'a> {
    /// Only those that are used are read, so a fault in another does no harm.
    defined: HashMap<String, &'r [Record<'a>]>,
    used: HashMap<String, Block>,
    /// For each changed copy of a dynamic block, the name of its original.
    originals: HashMap<String, String>,
}

impl<'r, 'a> Blocks<'r, 'a> {
    pub fn new(sections: impl Iterator<Item = &'r [Record<'a>]>, tables: &[Record]) -> Self {
        const EXTERNAL: i32 = 4;
        let definitions = sections.flat_map(|section| section.chunk_by(|_, next| next.kind != "BLOCK"));
        let is_own = |head: &Record| head.kind == "BLOCK" && head.integer(70).is_ok_and(|flags| flags & EXTERNAL == 0);
        let own = definitions.filter(|records| is_own(&records[0]));
        let named = own.map(|records| (folded(records[0].text(NAME).unwrap_or_default()), records));
        Self { defined: named.collect(), used: HashMap::new(), originals: originals(tables) }
    }

    /// The entities that some programs put into the block of model space, in place of the ENTITIES section.
    pub fn in_model_space_block(&self) -> Vec<&'r [Record<'a>]> {
        let definitions = ["*model_space", "$model_space"].into_iter().filter_map(|name| self.defined.get(name));
        definitions.flat_map(|&records| entities::grouped(content(records))).collect()
    }

    /// The BLOCK record of each piece of a garment pattern, in the order of the file. Other drawings have none.
    pub fn pieces(&self) -> Vec<&'r Record<'a>> {
        let is_name = |record: &Record| record.kind == "TEXT" && record.text(1).is_some_and(names_a_piece);
        let is_boundary = |record: &Record| {
            !matches!(record.kind, "TEXT" | "MTEXT")
                && record.text(8).and_then(GarmentLayer::of) == Some(GarmentLayer::Boundary)
        };
        let named: Vec<_> = self.defined.values().filter(|records| content(records).iter().any(is_name)).collect();
        let has_boundaries = named.iter().flat_map(|records| content(records)).any(is_boundary);

        let mut pieces: Vec<_> = named.into_iter().filter(|_| has_boundaries).map(|&records| &records[0]).collect();
        pieces.sort_by_key(|head| head.line);
        pieces
    }

    pub fn load_model_space(
        &mut self,
        records: &[&[Record<'a>]],
        reader: &mut EntityReader<'a>,
    ) -> Result<Vec<Entity>> {
        let model_space = Block { entities: reader.read(records)?, ..Block::default() };
        Ok(self.with_inner_blocks(model_space, 0, reader)?.entities)
    }

    /// `None` if it is not in the file.
    pub fn of(&self, insert: &Insert) -> Option<&Block> {
        self.used.get(&insert.block.to_lowercase())
    }

    /// The name that the user knows it by. `None` for a block that only its program has a name for.
    pub fn shown_name(&self, insert: &Insert) -> Option<String> {
        let name = self.originals.get(&insert.block.to_lowercase()).unwrap_or(&insert.block);
        (!name.starts_with('*') && !name.starts_with("A$C")).then(|| name.clone())
    }

    /// Loads the blocks that `block` uses. The limits are checked before anything is multiplied.
    fn with_inner_blocks(&mut self, mut block: Block, level: usize, reader: &mut EntityReader<'a>) -> Result<Block> {
        block.vertices = 1 + block.constant_attributes.iter().map(Attribute::vertices).sum::<usize>();
        for entity in &block.entities {
            let here = |error: Error| error.on_line(entity.line);
            let vertices = match &entity.content {
                Content::Curve(geometry) => geometry.vertices(),
                Content::Hatch(hatch) => hatch.vertices(),
                Content::Text(planar) => planar.text.vertices(),
                Content::Point(_) | Content::Ignored(_) | Content::Unread(_) => 1,
                Content::Insert(insert) => {
                    self.load(insert, level + 1, reader)?;
                    let (vertices, depth) = self.of(insert).map_or((1, 0), |inner| (inner.vertices, inner.depth));
                    block.depth = block.depth.max(depth + 1);
                    if level + block.depth > BLOCK_DEPTH.most {
                        return Err(here(BLOCK_DEPTH.passed_by(&format!("block {} holds itself, or", insert.block))));
                    }
                    insert.copies.into_iter().fold(vertices + insert.vertices(), usize::saturating_mul)
                }
            };
            block.vertices = block.vertices.saturating_add(vertices);
            VERTICES.check(block.vertices).map_err(here)?;
        }
        Ok(block)
    }

    fn load(&mut self, insert: &Insert, level: usize, reader: &mut EntityReader<'a>) -> Result<()> {
        let name = insert.block.to_lowercase();
        let is_wanted = !self.used.contains_key(&name) && level <= BLOCK_DEPTH.most;
        let Some(&records) = self.defined.get(&name).filter(|_| is_wanted) else { return Ok(()) };

        let (definitions, others): (Vec<_>, Vec<_>) =
            entities::grouped(content(records)).partition(|own| own[0].kind == "ATTDEF");
        let block = Block {
            base: records[0].point3(10)?.unwrap_or_default(),
            entities: reader.read(&others)?,
            constant_attributes: reader.constant_attributes(&definitions),
            ..Block::default()
        };
        let block = self.with_inner_blocks(block, level, reader)?;
        self.used.insert(name, block);
        Ok(())
    }
}

/// What stands between BLOCK and ENDBLK.
fn content<'r, 'a>(definition: &'r [Record<'a>]) -> &'r [Record<'a>] {
    &definition[1..definition.iter().position(|record| record.kind == "ENDBLK").unwrap_or(definition.len())]
}

/// A dynamic block that was changed is stored as a copy without a name. Its BLOCK_RECORD points to the original's.
fn originals(tables: &[Record]) -> HashMap<String, String> {
    const XDATA_HANDLE: i32 = 1005;
    let records = || tables.iter().filter(|record| record.kind == "BLOCK_RECORD");
    let names: HashMap<_, _> = records().filter_map(|record| record.handle(HANDLE).zip(record.text(NAME))).collect();
    let original = |copy: &Record| {
        let name = copy.text(NAME).filter(|name| name.trim_start().starts_with('*'))?;
        let handle = copy.xdata("AcDbBlockRepBTag").find(|pair| pair.code == XDATA_HANDLE)?.handle()?;
        Some((folded(name), unescaped(names.get(&handle)?.trim()).into_owned()))
    };
    records().filter_map(original).collect()
}
