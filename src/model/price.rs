//! Prices as people write them: `80`, `79,90 €`, `$1,250.00`.

use std::str::FromStr;

use super::limits::LARGEST_NUMBER;
use super::measure::{self, Unclear, narrowed};
use super::{Error, Result};

/// The spellings of each currency, with its sign first. They are in lower case.
const CURRENCIES: [&[&str]; 12] = [
    &["€", "eur", "euro", "euros"],
    &["$", "us$", "usd", "cad", "aud", "nzd", "r$"],
    &["£", "gbp"],
    &["¥", "￥", "元", "円", "cny", "rmb", "jpy"],
    &["chf", "fr"],
    &["kr", "sek", "nok", "dkk"],
    &["zł", "pln"],
    &["kč", "czk"],
    &["₽", "руб", "rub"],
    &["₴", "грн", "uah"],
    &["₹", "rs", "inr"],
    &["₺", "tl", "try"],
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Price {
    pub amount: f64,
    /// offcut converts nothing. It only refuses to compare two currencies.
    pub currency: Option<&'static str>,
}

impl Price {
    pub fn new(amount: f64) -> Result<Self> {
        if (0.0..=LARGEST_NUMBER).contains(&amount) {
            Ok(Self { amount, currency: None })
        } else {
            Err(Error::setting(format!("{amount} is not a price")))
        }
    }

    /// `mark` is the decimal mark of its file, if that is known.
    pub fn read(text: &str, mark: Option<char>) -> Result<Self, Unclear> {
        let (digits, currency) = take_apart(text).ok_or(Unclear::NotALength)?;
        let price = Self::new(measure::decimal(&digits, mark, None)?).map_err(|_| Unclear::TooLarge)?;
        Ok(Self { currency, ..price })
    }

    /// The decimal mark, if the way that a price is written shows it.
    pub fn decimal_mark(text: &str) -> Option<char> {
        measure::mark_of(&take_apart(text)?.0)
    }

    /// What stands before an `@`, and the price after it.
    pub(super) fn split_off(text: &str) -> Result<(&str, Option<Self>)> {
        text.split_once('@').map_or(Ok((text, None)), |(before, price)| Ok((before, Some(price.parse()?))))
    }
}

/// The number and the currency.
fn take_apart(text: &str) -> Option<(String, Option<&'static str>)> {
    let text = narrowed(text).to_lowercase();
    let (start, end) = (text.find(|c: char| c.is_ascii_digit())?, text.rfind(|c: char| c.is_ascii_digit())? + 1);
    // `.50` starts with its mark, but `Fr. 50` does not.
    let has_leading_mark =
        text[..start].strip_suffix(['.', ',']).is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
    let start = start - usize::from(has_leading_mark);

    let after = text[end..].trim_start_matches(",-").trim_start_matches(".-");
    let words = format!("{}{after}", &text[..start]);
    let currency = match words.trim().trim_end_matches('.') {
        "" => None,
        word => Some(CURRENCIES.iter().find(|spellings| spellings.contains(&word))?[0]),
    };
    let digits = &text[start..end];
    let is_number = digits.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'’".contains(c))
        || digits.parse::<f64>().is_ok();
    is_number.then(|| (digits.to_owned(), currency))
}

impl FromStr for Price {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // Programs write settings too, so a point alone marks decimals.
        Self::read(text, (!text.contains(',')).then_some('.')).map_err(|unclear| match unclear {
            Unclear::Mark => Error::setting(format!("the price `{}` could have decimals or thousands", text.trim()))
                .advise("Leave out the mark for thousands, or write the decimals after a point"),
            _ => Error::setting(format!("`{}` is not a price such as 80 or 79.90", text.trim())),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prices_are_read_in_each_spelling() {
        let prices = [
            ("80", 80.0, None),
            ("0", 0.0, None),
            ("9.2E+01", 92.0, None),
            ("79,90 €", 79.9, Some("€")),
            ("EUR 1.250,00", 1250.0, Some("€")),
            ("$1,250.00", 1250.0, Some("$")),
            ("$.50", 0.5, Some("$")),
            ("Fr. 1'250.-", 1250.0, Some("chf")),
            ("80,- €", 80.0, Some("€")),
            ("１２０元", 120.0, Some("¥")),
        ];
        for (text, amount, currency) in prices {
            assert_eq!(Price::read(text, None), Ok(Price { amount, currency }), "{text}");
        }
    }

    #[test]
    fn what_is_no_price_or_is_unclear_is_refused() {
        for text in ["", "free", "-5", "€-5", "8O", "12/m2", "12 €/m", "10-12", "1e400", "1,200", "5 kg", "$5€"] {
            assert!(text.parse::<Price>().is_err(), "{text}");
        }
    }
}
