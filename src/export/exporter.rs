//! Renders a cut plan in every format that is asked for.

use std::cell::LazyCell;
use std::path::{Path, PathBuf};

use super::destination::{Destination, MaterialInNames, distinct_file_text, shown_name, with_material};
use super::document::{Content, Document, Draft, Purpose};
use super::format::Format;
use super::heading::{Heading, usual_title};
use super::options::{DxfVersion, Options};
use super::pdf::{self, SystemFonts};
use super::print::{self, LabelSheet, Paper};
use super::report::{self, Facts, SheetFiles};
use super::{dxf, files, labels, positions, svg};
use crate::cam::{CutPlan, SheetCuts};
use crate::geometry::Point;
use crate::import::Reading;
use crate::model::{Error, ErrorKind, Job, Result, Warning, WarningKind, printable};

pub(crate) struct Exporter<'a> {
    destination: &'a Destination,
    options: Options,
    /// The text that goes into the names of the results.
    material: Option<String>,
}

/// The names of the documents.
pub(crate) struct Written {
    /// One, or one for each sheet. There is none if no part is placed and an earlier drawing is kept.
    pub drawings: Vec<PathBuf>,
    /// For each sheet and remnant, if they are saved.
    pub remnants: Vec<Vec<PathBuf>>,
    pub reports: Vec<PathBuf>,
    pub labels: Option<PathBuf>,
}

impl<'a> Exporter<'a> {
    /// Fails for a format or a layer's name that cannot be written.
    pub fn new(destination: &'a Destination, options: &Options) -> Result<Self> {
        let is_unknown = |file: &&PathBuf| matches!(Format::by_name(file), None | Some(Format::Dxf));
        if let Some(file) = destination.reports.iter().find(is_unknown) {
            let error = Error::new(ErrorKind::Output, "this kind of report is not known").in_file(file);
            return Err(error.advise("End its name in .html, .pdf, .svg or .csv"));
        }
        if let Some(file) = destination.labels.as_ref().filter(|file| Format::by_name(file) != Some(Format::Pdf)) {
            let error = Error::new(ErrorKind::Output, "the labels for parts can only be written as PDF").in_file(file);
            return Err(error.advise("End its name in .pdf"));
        }

        let format = Format::by_name(&destination.drawing).unwrap_or(Format::Dxf);
        if !matches!(format, Format::Dxf | Format::Svg) {
            let error = Error::new(ErrorKind::Output, "the drawing to cut from can only be written as DXF or SVG");
            return Err(error
                .in_file(&destination.drawing)
                .advise("End its name in .dxf or .svg, or give this name with --report"));
        }

        let options = match format {
            Format::Svg => Options { is_svg: true, dxf_version: DxfVersion::R2000, ..options.clone() },
            _ => options.clone(),
        };
        dxf::check_cut_layer(&options)?;
        Ok(Self { destination, options, material: None })
    }

    /// Puts the material into the names of the results, if the destination asks for that.
    pub fn naming_material(self, material: Option<String>) -> Self {
        Self { material: material.filter(|_| self.destination.material_in_names != MaterialInNames::No), ..self }
    }

    /// The name of the nest as a whole, whether or not it is split, and then that of its copy if it has one.
    pub fn output_names(&self) -> Vec<PathBuf> {
        self.names(self.destination.drawing.clone())
    }

    /// Fails before the search if the results could not be saved after it.
    pub fn check_disk(&self, inputs: &[&Path]) -> Result<()> {
        let first = self.plain_drawing_name(0);
        let targets = self.destination.reports.iter().chain(&self.destination.labels).chain([&first]);
        files::check_targets(targets.map(PathBuf::as_path), inputs)?;
        self.destination.remnant_folder.as_deref().map_or(Ok(()), files::check_folder)
    }

    /// Returns the documents with the drawings last, so that whoever waits for those finds the rest in place.
    pub fn render<'p>(&'p self, plan: &'p CutPlan, warnings: &mut Vec<Warning>) -> (Written, Vec<Draft<'p>>) {
        let is_split = self.options.split && !plan.sheets.is_empty();
        let groups: Vec<_> = if is_split { plan.sheets.chunks(1).collect() } else { vec![&plan.sheets[..]] };

        // A nest without any part is of no use, and must not take the place of a good one.
        let is_taken = self.destination.is_taken;
        let kept = self.drawing_names(0).into_iter().find(|file| plan.sheets.is_empty() && is_taken(file));
        let may_write = |file: &Path| kept.is_none() || !is_taken(file);
        warnings.extend(self.warnings(groups.len(), kept.as_deref()));
        if self.options.cut_only && plan.job.materials.len() > 1 && self.destination.reports.is_empty() {
            let cause = "the drawing holds only the cuts, so it does not say which sheet is of which material";
            warnings.push(
                Warning::new(WarningKind::NotApplied, cause).advise("Add a report, or nest one material at a time"),
            );
        }

        // The operator's report shows the writer's warnings too.
        let writer = dxf::Writer::new(plan, &self.options, warnings);
        let mut documents = Vec::new();
        let remnants = self.add_remnants(plan, &mut documents);
        let mut add = |mut files: Vec<PathBuf>, content: Content<'p>, purpose| {
            files.retain(|file| may_write(file));
            let (first, copies) = files.split_first()?;
            documents.extend(copies.iter().map(|copy| Document {
                file: copy.clone(),
                content: content.clone(),
                purpose,
            }));
            documents.push(Document { file: first.clone(), content, purpose });
            Some(first.clone())
        };

        let (heading, fonts) = (self.heading(plan.job), LazyCell::new(SystemFonts::load));
        let labels = self.destination.labels.as_ref().filter(|_| !plan.sheets.is_empty()).and_then(|file| {
            let stickers = self.options.label_sheet.unwrap_or_else(|| LabelSheet::usual_for(heading.paper));
            let content = labels::parts::render(plan, &heading, stickers, &fonts);
            add(self.label_names(file), content.map_err(|warning| warnings.push(warning)).ok()?.into(), Purpose::Labels)
        });

        let printout =
            LazyCell::new(|| report::printout(&Facts::new(plan, &heading, warnings, self.sheet_files(&remnants))));
        let mut reports = Vec::new();
        for file in &self.destination.reports {
            let content = match Format::by_name(file) {
                Some(Format::Html) => print::html::render(&printout).into_bytes(),
                Some(Format::Pdf) => pdf::render(&printout, &fonts),
                Some(Format::Svg) => svg::nest(plan).into_bytes(),
                Some(Format::Csv) => positions::render(plan, |sheet| self.origin(sheet)).into_bytes(),
                Some(Format::Dxf) | None => unreachable!("`new` refuses these"),
            };
            reports.extend(add(self.report_names(file), content.into(), Purpose::Report));
        }
        drop(printout);
        warnings.extend(LazyCell::get(&fonts).and_then(SystemFonts::warning));

        let mut drawings = Vec::new();
        for (index, sheets) in groups.into_iter().enumerate() {
            let origin = sheets.first().map_or(Point::ZERO, |sheet| self.origin(sheet));
            let content = if self.options.is_svg {
                svg::drawing(&writer, plan, sheets, origin).into()
            } else {
                let writer = writer.clone();
                Content::new(move |file| writer.nest(sheets, origin, file))
            };
            drawings.extend(add(self.drawing_names(index), content, Purpose::Drawing));
        }
        (Written { drawings, remnants, reports, labels }, documents)
    }

    /// Names the files that could be mistaken for results. `kept` is an earlier drawing that is not replaced.
    fn warnings(&self, drawing_count: usize, kept: Option<&Path>) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if let Some(kept) = kept {
            let cause =
                format!("no part is placed, so {} is not replaced and still holds an earlier nest", kept.display());
            warnings.push(Warning::new(WarningKind::StaleOutput, cause));
        } else if let [own, copy] = &self.drawing_names(0)[..] {
            let (own, copy) = (own.display(), copy.display());
            let cause = format!("{copy} is a copy of {own}, and the nest of the next material will replace that copy");
            warnings.push(Warning::new(WarningKind::OutputCopied, cause).advise("Cut only one of the two"));
        }

        let beyond_last = self.drawing_names(drawing_count);
        for stale in beyond_last.iter().filter(|file| self.options.split && (self.destination.is_taken)(file)) {
            let cause = format!("{} is from an earlier nest, and is not a sheet of this one", stale.display());
            warnings.push(Warning::new(WarningKind::StaleOutput, cause));
        }
        warnings
    }

    fn heading(&self, job: &Job) -> Heading {
        Heading {
            title: self.options.title.as_deref().map_or_else(|| usual_title(&self.destination.title, job), printable),
            date: self.options.is_dated.then(|| jiff::ZonedDateTime::now().strftime("%Y-%m-%d %H:%M").to_string()),
            paper: self.options.paper.unwrap_or_else(|| Paper::usual_for(job.unit)),
        }
    }

    fn sheet_files(&self, remnants: &[Vec<PathBuf>]) -> Vec<SheetFiles> {
        let of_sheet = |(sheet, own): (usize, &Vec<PathBuf>)| SheetFiles {
            drawing: shown_name(&self.drawing_name(sheet)),
            remnants: own.iter().map(|file| shown_name(file)).collect(),
        };
        remnants.iter().enumerate().map(of_sheet).collect()
    }

    fn drawing_name(&self, sheet: usize) -> PathBuf {
        self.drawing_names(sheet).swap_remove(0)
    }

    fn drawing_names(&self, sheet: usize) -> Vec<PathBuf> {
        self.names(self.plain_drawing_name(sheet))
    }

    /// A report takes the material only if it is named after the drawing.
    fn report_names(&self, report: &Path) -> Vec<PathBuf> {
        let follows_drawing = report.with_extension("") == self.destination.drawing.with_extension("");
        if follows_drawing { self.names(report.to_owned()) } else { vec![report.to_owned()] }
    }

    /// So do the labels.
    fn label_names(&self, labels: &Path) -> Vec<PathBuf> {
        if labels != Destination::labels_beside(&self.destination.drawing) {
            return self.report_names(labels);
        }
        self.output_names().iter().map(|drawing| Destination::labels_beside(drawing)).collect()
    }

    /// The name that a document gets, and then the name of its copy if it has one.
    fn names(&self, plain: PathBuf) -> Vec<PathBuf> {
        match (&self.material, self.destination.material_in_names) {
            (Some(material), MaterialInNames::WithPlainCopy) => vec![with_material(&plain, material), plain],
            (Some(material), _) => vec![with_material(&plain, material)],
            (None, _) => vec![plain],
        }
    }

    /// `job.nested.dxf`, or when split `job.nested-1.dxf` and so on.
    fn plain_drawing_name(&self, sheet: usize) -> PathBuf {
        let drawing = &self.destination.drawing;
        if !self.options.split {
            return drawing.clone();
        }
        let mut name = drawing.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{}.", sheet + 1));
        name.push(drawing.extension().unwrap_or("dxf".as_ref()));
        drawing.with_file_name(name)
    }

    /// The point of the layout that becomes the origin of the sheet's drawing.
    fn origin(&self, sheet: &SheetCuts) -> Point {
        if self.options.split { sheet.sheet.outline.bounds().min } else { Point::ZERO }
    }

    /// Adds a drawing for each remnant, under the next free number. An older remnant is stock, and must not be replaced.
    fn add_remnants<'p>(&self, plan: &'p CutPlan, documents: &mut Vec<Draft<'p>>) -> Vec<Vec<PathBuf>> {
        let Some(folder) = &self.destination.remnant_folder else { return vec![Vec::new(); plan.sheets.len()] };
        // A remnant's drawing does not state its material, so its name must tell it from those of others.
        let materials: Vec<_> = plan.job.materials.iter().map(ToString::to_string).collect();
        let named = |index: usize, number: usize| {
            let material = match (&self.material, self.destination.material_in_names) {
                _ if materials.len() > 1 => format!(".{}", distinct_file_text(&materials, index)),
                (Some(material), MaterialInNames::Yes) => format!(".{material}"),
                _ => String::new(),
            };
            let mut name = self.destination.remnant_stem.clone();
            name.push(format!("{material}.remnant-{number}.dxf"));
            folder.join(name)
        };

        let mut numbers = 1..;
        let of_sheet = |sheet: &'p SheetCuts| {
            let names = numbers.by_ref().map(|number| named(plan.job.material_index(sheet.used.source), number));
            let add = |(remnant, file): (_, PathBuf)| {
                let content = Content::new(move |file| dxf::remnant(remnant, plan.job.unit, file));
                documents.push(Document { file: file.clone(), content, purpose: Purpose::Remnant });
                file
            };
            sheet.remnants.iter().zip(names.filter(|file| !(self.destination.is_taken)(file))).map(add).collect()
        };
        plan.sheets.iter().map(of_sheet).collect()
    }
}

/// Draws what was read.
pub(crate) fn save_picture_of(reading: &Reading, target: &Path, inputs: &[&Path]) -> Result<()> {
    if Format::by_name(target) != Some(Format::Svg) {
        return Err(Error::new(ErrorKind::Output, "what is read can only be drawn as a picture")
            .in_file(target)
            .advise("End its name in .svg"));
    }
    files::check_targets([target].into_iter(), inputs)?;
    files::save(&[Document::report(target.to_owned(), svg::reading(reading))], inputs)
}
