//! Lengths as people write them in cut lists and settings: `1.200,5`, `~ 564 mm`, `2' 3 1/2"`.

use std::sync::LazyLock;

use regex::Regex;

use super::limits::LARGEST_NUMBER;
use super::{Length, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unclear {
    NotALength,
    TooLarge,
    /// Such as `1,200`, where the mark may stand for decimals or for thousands.
    Mark,
}

static MEASURE: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?x) ^ [~≈]? \s*
        (?: (?<feet>[0-9]+) \s* (?:['′’]|ft\.?) [\s-]* )??
        (?: (?: (?<whole>[0-9]+) [\s-]+ )? (?<over>[0-9]+) \s* [/⁄] \s* (?<under>[0-9]+)
          | (?<decimal> [0-9]{1,3} (?:[\s'’][0-9]{3})+ (?:[.,][0-9]+)? | [0-9.,]*[0-9] [.,]? (?:[eE][+-]?[0-9]+)? ) )
        \s* (?<unit>[^0-9]*) $";
    Regex::new(pattern).expect("a valid pattern")
});

/// With ASCII for the full-width letters, digits and signs of Asian keyboards.
pub(crate) fn narrowed(text: &str) -> String {
    const OFFSET: u32 = '！' as u32 - '!' as u32;
    text.chars().map(|c| if ('！'..='～').contains(&c) { char::from((c as u32 - OFFSET) as u8) } else { c }).collect()
}

fn spelled_out(text: &str) -> String {
    const FRACTIONS: [(char, &str); 7] =
        [('½', " 1/2"), ('¼', " 1/4"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8")];
    let text = narrowed(text);
    let text = text.trim().trim_start_matches(['\'', '+']).replace("''", "\"");
    FRACTIONS.iter().fold(text, |text, (sign, spelled)| text.replace(*sign, spelled))
}

/// Whether it is only digits and marks. Most cells of a long list are, and need no pattern.
fn is_bare(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit()) && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','))
}

pub(crate) fn has_fraction(text: &str) -> bool {
    !is_bare(text) && MEASURE.captures(&spelled_out(text)).is_some_and(|found| found.name("over").is_some())
}

/// The decimal mark, if the way that a length is written shows it.
pub(crate) fn decimal_mark(text: &str) -> Option<char> {
    if is_bare(text) { mark_of(text) } else { mark_of(MEASURE.captures(&spelled_out(text))?.name("decimal")?.as_str()) }
}

pub(super) fn mark_of(digits: &str) -> Option<char> {
    let (before, after) = digits.rsplit_once(['.', ','])?;
    let last = digits[before.len()..].chars().next()?;
    let could_group = after.len() == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0');
    match before.contains(last) {
        true => Some(if last == '.' { ',' } else { '.' }),
        false => (!could_group || before.contains(['.', ','])).then_some(last),
    }
}

/// `mark` is the file's decimal mark, if that is known; `usual` is the unit of a bare number, if that is.
pub(crate) fn length(text: &str, mark: Option<char>, usual: Option<Unit>) -> Result<Length, Unclear> {
    let length = match is_bare(text) {
        true => Length { value: decimal(text, mark, usual)?, unit: None },
        false => by_pattern(text, mark, usual)?,
    };
    if length.value <= LARGEST_NUMBER { Ok(length) } else { Err(Unclear::TooLarge) }
}

fn by_pattern(text: &str, mark: Option<char>, usual: Option<Unit>) -> Result<Length, Unclear> {
    let text = spelled_out(text);
    let found = MEASURE.captures(&text).ok_or(Unclear::NotALength)?;
    let number = |name: &str| found.name(name).and_then(|digits| digits.as_str().parse::<f64>().ok());
    let unit = Some(found["unit"].trim().trim_end_matches('.')).filter(|unit| !unit.is_empty());
    let mut unit: Option<Unit> = unit.map(str::parse).transpose().map_err(|_| Unclear::NotALength)?;
    let mut value = match (found.name("decimal"), number("over").zip(number("under"))) {
        (Some(digits), _) => decimal(digits.as_str(), mark, unit.or(usual))?,
        (_, Some((over, under))) if over < under => number("whole").unwrap_or(0.0) + over / under,
        _ => return Err(Unclear::NotALength),
    };
    if let Some(feet) = number("feet") {
        if *unit.get_or_insert(Unit::INCH) != Unit::INCH {
            return Err(Unclear::NotALength);
        }
        value += 12.0 * feet;
    }
    Ok(Length { value, unit })
}

pub(super) fn decimal(digits: &str, mark: Option<char>, unit: Option<Unit>) -> Result<f64, Unclear> {
    // No part measures a thousand inches or metres.
    let is_coarse = unit.is_some_and(|unit| unit.millimetres >= Unit::INCH.millimetres);
    let mark = match digits.chars().rfind(|c| matches!(c, '.' | ',')) {
        None => '.',
        Some(last) => mark_of(digits).or(is_coarse.then_some(last)).or(mark).ok_or(Unclear::Mark)?,
    };
    let (whole, decimals) = digits.split_once(mark).unwrap_or((digits, ""));
    let mut groups = whole.split(|c: char| c.is_whitespace() || ".,'’".contains(c));
    let first = groups.next().unwrap_or_default();
    if groups.clone().any(|group| group.len() != 3) {
        return Err(Unclear::NotALength);
    }
    let point = if decimals.is_empty() { "" } else { "." };
    format!("{first}{}{point}{decimals}", groups.collect::<String>()).parse().map_err(|_| Unclear::NotALength)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_read_in_each_spelling() {
        let millimetres = [
            ("1200,5", 1200.5),
            ("１２．５", 12.5),
            ("1.200,5", 1200.5),
            ("1,200.5", 1200.5),
            ("1\u{a0}200", 1200.0),
            ("1'200.5", 1200.5),
        ];
        let units = [
            ("~ 56,4 cm", 564.0),
            ("1.200 m", 1200.0),
            ("1.2E+03", 1200.0),
            (".5in", 12.7),
            ("12.125\"", 307.975),
            ("2'", 609.6),
        ];
        let fractions = [
            ("11 1/2\"", 292.1),
            ("2-3/4 in.", 69.85),
            ("3/4″", 19.05),
            ("11½\"", 292.1),
            ("2' 3 1/2\"", 698.5),
            ("2'-3", 685.8),
        ];
        for (text, expected) in millimetres.into_iter().chain(units).chain(fractions) {
            assert!((length(text, None, None).expect(text).to(Unit::MILLIMETRE) - expected).abs() < 1e-9, "{text}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_need_the_files_word() {
        assert_eq!(length("1,200", None, None), Err(Unclear::Mark));
        assert_eq!([',', '.'].map(|mark| length("1,200", Some(mark), None).unwrap().value), [1.2, 1200.0]);
        assert_eq!(
            ["12,5", "0.125", "1.200.000", "1,200", "7"].map(decimal_mark),
            [Some(','), Some('.'), Some(','), None, None]
        );
    }

    #[test]
    fn what_is_no_length_is_refused() {
        for text in ["9O", "-5", "12 34", "1.2.3", "600/400", "1/0", "2' 5 mm", "10-20", "5 kg", "NaN"] {
            assert_eq!(length(text, None, None), Err(Unclear::NotALength), "{text}");
        }
    }
}
