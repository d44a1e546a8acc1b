//! What a nest does with the rack: it takes stock from it, and books what it uses and leaves.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use crate::cam::{CutPlan, SheetCuts};
use crate::export::{Draft, Purpose, Written};
use crate::model::{Error, ErrorKind, Job, Material, Result, Stock, Supply, Warning, WarningKind};
use crate::rack::{self, Entry, Fingerprint, NestId, NewDrawing, NewNest, Offer, Remnant, RemnantId, Store};

/// A warning with more materials would be too long to read.
const MOST_MATERIALS_NAMED: usize = 6;

/// The rack, opened for one job.
pub(super) struct JobRack {
    store: Store,
    nest: NewNest,
}

/// What the stages have made of a job.
pub(super) struct Rendered<'a> {
    pub plan: &'a CutPlan<'a>,
    /// The name that the nest was asked for.
    pub output: PathBuf,
    pub written: &'a Written,
    pub documents: &'a [Draft<'a>],
}

impl JobRack {
    pub fn open(folder: &Path, nest: NewNest, warnings: &mut Vec<Warning>) -> Result<Self> {
        let store = Store::open_or_make(folder, warnings)?;
        warnings.extend(rack::unentered_warning(&store)?);
        Ok(Self { store, nest })
    }

    /// Adds to the job's stock the remnants of its materials that it may have.
    pub fn offer_to(&self, job: &mut Job, warnings: &mut Vec<Warning>) -> Result<Offer<'_>> {
        let offer = Offer::new(&self.store, &self.nest, warnings)?;
        let (mut matches, mut unmatched) = (HashMap::new(), Vec::new());
        for entry @ Entry { id, remnant, .. } in &offer.entries {
            let own = remnant.material_in(job.unit);
            let is_same = |material: &Material| material.is_same(&own, job.unit);
            let key = (own.name.clone(), own.thickness.clone());
            match *matches.entry(key).or_insert_with(|| job.materials.iter().position(is_same)) {
                Some(material) => {
                    let sheet = remnant.sheet_for(job.unit, grain_on_offer(job));
                    job.stock.push(Stock::from_rack(id.to_string(), &sheet, material));
                }
                None => unmatched.push(entry),
            }
        }

        let doubt = unclear_material_warning(job, &unmatched);
        self.require_sheets(job, doubt.as_ref())?;
        warnings.extend(doubt);
        require_fixed_grain(job)?;
        job.check_limits()?;
        Ok(offer)
    }

    fn require_sheets(&self, job: &Job, doubt: Option<&Warning>) -> Result<()> {
        let has_sheets = |index: usize| job.sources().any(|source| job.material_index(source) == index);
        let Some(lacking) = (0..job.materials.len()).find(|&index| !has_sheets(index)) else { return Ok(()) };

        let of = job.materials[lacking].label().map_or("without a material".into(), |name| format!("of {name}"));
        let cause =
            format!("the rack {} has no free remnant {of}, and no other sheet is given", self.store.root.display());
        let error = Error::new(ErrorKind::NoSheet, cause).advise("Give the size of new sheets with --sheet");
        Err(error.with_choices(doubt.iter().flat_map(|doubt| doubt.choices().to_vec())))
    }

    /// Gives each remnant of the plan the id that it will have in the rack.
    pub fn name_remnants(&self, plan: &mut CutPlan) -> Result<()> {
        let count = plan.sheets.iter().map(|sheet| sheet.remnants.len()).sum();
        let mut ids = self.store.new_ids(count)?.into_iter().map(|id: RemnantId| id.to_string());
        for sheet in &mut plan.sheets {
            sheet.remnant_ids = ids.by_ref().take(sheet.remnants.len()).collect();
        }
        Ok(())
    }

    /// Reserves, and only then saves. Returns `None` if another job was quicker, so that this one must nest again.
    pub fn book(&self, offer: Offer, rendered: &Rendered, save: impl FnOnce() -> Result<()>) -> Result<Option<NestId>> {
        let Some(reserved) = offer.reserve(&self.drawings(rendered)?)? else { return Ok(None) };
        let id = reserved.id;

        // The drawings that the setting `remnants` saves are of pieces that the rack has already.
        let mut saved_remnants = rendered.documents.iter().filter(|document| document.purpose == Purpose::Remnant);
        let noted =
            saved_remnants.try_for_each(|one| self.store.add_once(&one.file, &one.content.to_bytes(), &[]).map(drop));

        match noted.and_then(|()| save()) {
            Ok(()) => Ok(reserved.confirm()?.then_some(id)),
            Err(error) => {
                // If this fails too, the nest shows in the rack as not finished.
                let _ = reserved.withdraw();
                Err(error)
            }
        }
    }

    fn drawings(&self, &Rendered { plan, ref output, written, documents }: &Rendered) -> Result<Vec<NewDrawing>> {
        let contents: HashMap<_, _> = documents.iter().map(|document| (&document.file, &document.content)).collect();
        let drawing = |(file, sheets): (&PathBuf, &[SheetCuts])| {
            let mut drawing = NewDrawing {
                file: file.clone(),
                output: output.clone(),
                fingerprint: Fingerprint::of([&contents[file].to_bytes()[..]]),
                uses: Vec::new(),
                expected: Vec::new(),
            };
            sheets.iter().try_for_each(|sheet| self.add_sheet(&mut drawing, plan.job, sheet)).map(|()| drawing)
        };
        let sheets_in_each = plan.sheets.len().div_ceil(written.drawings.len());
        written.drawings.iter().zip(plan.sheets.chunks(sheets_in_each)).map(drawing).collect()
    }

    fn add_sheet(&self, drawing: &mut NewDrawing, job: &Job, sheet: &SheetCuts) -> Result<()> {
        let source = sheet.used.source;
        let id =
            job.stock_of(source).filter(|stock| stock.supply == Supply::Rack).and_then(|stock| stock.name.as_ref());
        drawing.uses.extend(id.map(|id| id.parse::<RemnantId>()).transpose()?);

        let grain = if id.is_some() { grain_on_offer(job) } else { sheet.used.align };
        for (id, piece) in sheet.remnant_ids.iter().zip(&sheet.remnants) {
            let (material, origin) = (job.material_of(source).clone(), Some(self.nest.job.clone()));
            drawing.expected.push((id.parse()?, Remnant::new(piece, job.unit, material, grain, origin)));
        }
        Ok(())
    }
}

/// The parts' grain is laid at the angle of the setting `align`, so a remnant is turned to have its own there too.
fn grain_on_offer(job: &Job) -> f64 {
    job.rules.align.unwrap_or(0.0)
}

fn require_fixed_grain(job: &Job) -> Result<()> {
    let has_grain = job.parts.iter().any(|part| part.quantity > 0 && !part.may_turn);
    if has_grain && job.rules.align.is_none() && job.stock.iter().any(|stock| stock.supply == Supply::Rack) {
        let error = Error::setting("with `auto`, parts that have a grain could lie across that of the rack's remnants");
        return Err(error.in_setting("align").offer("lay them along the grain", [("align", 0)]));
    }
    Ok(())
}

/// For the remnants that are not offered only because they or the job leave the material or the thickness open.
fn unclear_material_warning(job: &Job, unmatched: &[&Entry]) -> Option<Warning> {
    let mut by_label = BTreeMap::<_, (Material, usize)>::new();
    for Entry { remnant, .. } in unmatched {
        by_label.entry(remnant.material.label()).or_insert_with(|| (remnant.material_in(job.unit), 0)).1 += 1;
    }
    by_label.retain(|_, (own, _)| job.materials.iter().any(|material| material.can_be_same(own, job.unit)));
    by_label.first_key_value()?;

    let named = by_label.iter().take(MOST_MATERIALS_NAMED);
    let counts =
        named.clone().map(|(label, (_, count))| format!("{} ({count})", label.as_deref().unwrap_or("no material")));
    let cause = format!(
        "the rack's remnants of {} are not used, since they do not state the same material and thickness as the job",
        Vec::from_iter(counts).join(", ")
    );
    let warning = Warning::new(WarningKind::RackDoubted, cause);
    if job.materials[0].label().is_some() {
        return Some(warning);
    }
    let labels = named.filter_map(|(label, _)| label.as_ref());
    Some(labels.fold(warning, |warning, label| warning.offer(format!("nest on {label}"), [("material", label)])))
}
