//! Keeping parts of different material or thickness off one sheet.

use std::collections::{HashMap, HashSet};

use super::reading::FileReading;
use crate::model::{Diagnostic, Error, ErrorKind, Material, Result, Unit, Warning, WarningKind, folded, limits};

/// A message with more choices would be too long to read.
const MOST_OFFERS: usize = 6;

/// A material, and how many things are made of it.
type Counted<'a> = (&'a Material, usize);

/// Each material once, in the order of the lists.
fn summed<'a>(things: impl Iterator<Item = Counted<'a>>) -> Vec<Counted<'a>> {
    let (mut found, mut places): (Vec<Counted>, HashMap<_, _>) = Default::default();
    for (material, quantity) in things {
        let place = *places.entry(material.key()).or_insert(found.len());
        match found.get_mut(place) {
            Some((_, count)) => *count = count.saturating_add(quantity),
            None => found.push((material, quantity)),
        }
    }
    found
}

fn ordered(files: &[FileReading]) -> Vec<Counted<'_>> {
    let parts = files.iter().flat_map(|file| &file.parts);
    summed(parts.filter_map(|part| Some((part.material.as_ref()?, part.quantity))))
}

/// Gives all parts of one material the first spelling of it, and returns the names. A bare thickness is in `unit`.
pub(super) fn unify(files: &mut [FileReading], unit: Unit) -> Vec<String> {
    let spellings: Vec<_> = ordered(files).into_iter().map(|(material, _)| material.clone()).collect();
    if limits::MATERIALS.check(spellings.len()).is_ok() {
        let (mut different, mut first_spellings) = (Vec::<&Material>::new(), HashMap::new());
        for own in &spellings {
            match different.iter().find(|known| known.is_same(own, unit)) {
                Some(&known) => _ = first_spellings.insert(own.key(), known),
                None => different.push(own),
            }
        }
        for material in files.iter_mut().flat_map(|file| &mut file.parts).filter_map(|part| part.material.as_mut()) {
            first_spellings.get(&material.key()).inspect(|first| material.clone_from(first));
        }
    }
    ordered(files).into_iter().map(|(material, _)| material.to_string()).collect()
}

/// Returns the materials to nest, and leaves out the parts of others. There are none if no part names a material.
pub(super) fn keep_asked(files: &mut [FileReading], asked: Option<&str>) -> Result<Vec<Material>> {
    let Some(first) = files.iter().find(|file| file.parts.iter().any(|part| part.material.is_some())) else {
        return Ok(Vec::new());
    };
    let all = ordered(files);
    let Some(asked) = asked else {
        limits::MATERIALS.check(all.len()).map_err(|error| error.in_file(&first.file))?;
        require_material_of_each_part(files, &all)?;
        return Ok(all.into_iter().map(|(material, _)| material.clone()).collect());
    };
    let chosen = choose(&all, asked).map_err(|error| error.in_file(&first.file))?.clone();

    for file in files {
        let others =
            file.parts.extract_if(.., |part| part.material.as_ref().is_some_and(|own| own.key() != chosen.key()));
        let others: Vec<_> = others.filter_map(|part| Some((part.material?, part.quantity))).collect();
        let others = summed(others.iter().map(|(material, quantity)| (material, *quantity)));
        if !others.is_empty() {
            let counts: Vec<_> =
                others.iter().map(|(material, count)| format!("parts of {material} ({count})")).collect();
            let cause = format!("only {chosen} is nested, so these are left out: {}", counts.join(", "));
            let warning = Warning::new(WarningKind::PartsLeftOut, cause).advise("Nest them in a job of their own");
            file.warnings.push(offering(warning, "nest the parts of", &others));
        }
        others.iter().for_each(|(material, count)| file.left_out.add(format!("parts of {material}"), *count));
    }
    Ok(vec![chosen])
}

/// Beside one material, a part that names none is of that. Beside several it could be of any.
fn require_material_of_each_part(files: &[FileReading], all: &[Counted]) -> Result<()> {
    let unnamed = files.iter().find_map(|file| Some((file, file.parts.iter().find(|part| part.material.is_none())?)));
    let Some((file, part)) = unnamed.filter(|_| all.len() > 1) else { return Ok(()) };
    let cause = format!("{} has no material, and the other parts are of several: {}", part.name, listed(all));
    let advice = "Give it one in a list with a column for the material. A list of drawings can have that column too";
    Err(offering(
        Error::new(ErrorKind::Material, cause).in_file(&file.file).advise(advice),
        "nest it with only the parts of",
        all,
    ))
}

/// For sheets that cannot be shared out among the materials of a job.
pub(super) fn one_at_a_time(error: Error, materials: &[&Material]) -> Error {
    offering(error, "nest only the parts of", &Vec::from_iter(materials.iter().map(|&material| (material, 1))))
}

fn choose<'a>(all: &[Counted<'a>], asked: &str) -> Result<&'a Material> {
    let (error, choices) = match &matching(all, Some(asked))[..] {
        [(material, _)] => return Ok(material),
        [] => {
            let error = Error::new(ErrorKind::Material, format!("no part is of the material `{asked}`"));
            (error.advise(format!("There are {}", listed(all))), all.to_vec())
        }
        several => {
            let cause = format!("`{asked}` fits different materials or thicknesses: {}", listed(several));
            (Error::new(ErrorKind::Material, cause).advise("Name one, or name none to nest all"), several.to_vec())
        }
    };
    Err(offering(error, "nest the parts of", &choices))
}

/// Those that have the name which is asked for or, failing that, all its words.
fn matching<'a>(all: &[Counted<'a>], asked: Option<&str>) -> Vec<Counted<'a>> {
    let Some(asked) = asked else { return all.to_vec() };
    if let Some(&exact) = all.iter().find(|(material, _)| material.key() == folded(asked)) {
        return vec![exact];
    }
    all.iter().copied().filter(|(material, _)| material.has_all_words_of(asked)).collect()
}

/// The keys of those materials of sheets that suit the parts. Fails if sheets of different materials would.
///
/// A thickness without a unit is in `unit`.
pub(super) fn for_sheets<'a>(
    of_sheets: impl Iterator<Item = &'a Material>,
    of_parts: Option<&Material>,
    asked: Option<&str>,
    unit: Unit,
) -> Result<HashSet<String>> {
    let all = summed(of_sheets.map(|material| (material, 1)));
    let mut suitable = all.clone();
    suitable.retain(|(own, _)| of_parts.is_none_or(|parts| own.can_be_same(parts, unit)));
    let are_alike = |materials: &[Counted]| {
        materials.iter().all(|(first, _)| materials.iter().all(|(second, _)| first.can_be_same(second, unit)))
    };
    if of_parts.is_none() || !are_alike(&suitable) {
        suitable = matching(&suitable, asked);
    }

    if !are_alike(&suitable) {
        let names: Vec<_> = suitable.iter().map(|(material, _)| format!("\"{material}\"")).collect();
        let cause = format!("the parts could be cut from sheets of different materials: {}", names.join(", "));
        let error = Error::new(ErrorKind::Material, cause).advise("Give the parts their material and thickness");
        return Err(offering(error, "use the sheets of", if of_parts.is_none() { &suitable } else { &[] }));
    }
    Ok(suitable.iter().map(|(material, _)| material.key()).collect())
}

fn offering<Kind>(message: Diagnostic<Kind>, effect: &str, materials: &[Counted]) -> Diagnostic<Kind> {
    let offered = materials.iter().take(MOST_OFFERS);
    offered
        .fold(message, |message, (material, _)| message.offer(format!("{effect} {material}"), [("material", material)]))
}

fn listed(materials: &[Counted]) -> String {
    materials.iter().map(|(material, count)| format!("\"{material}\" ({count})")).collect::<Vec<_>>().join(", ")
}
