//! Words and numbers as the values of a DXF. A large nest has many millions, for which `Display` is too slow.

const DECIMALS: usize = 10;
const STEPS_IN_ONE: u64 = 10_u64.pow(DECIMALS as u32);

pub(super) trait Value {
    fn append_to(&self, text: &mut String);
}

impl Value for str {
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn append_to(&self, text: &mut String) {
        (**self).append_to(text);
    }
}

macro_rules! whole_numbers {
    ($($kind:ty),*) => {$(
        impl Value for $kind {
            fn append_to(&self, text: &mut String) {
                text.push_str(itoa::Buffer::new().format(*self));
            }
        }
    )*};
}
whole_numbers!(u8, u16, u32, u64, usize, i16, i32, i64);

/// With at most `DECIMALS` decimals, and no zeros at the end.
impl Value for f64 {
    fn append_to(&self, text: &mut String) {
        let size = self.abs();
        if size.is_nan() || size >= u64::MAX as f64 {
            return text.push_str(&self.to_string());
        }

        let whole = size as u64;
        let steps = ((size - whole as f64) * STEPS_IN_ONE as f64 + 0.5) as u64;
        let (whole, steps) = (whole + steps / STEPS_IN_ONE, steps % STEPS_IN_ONE);
        if *self < 0.0 && (whole, steps) != (0, 0) {
            text.push('-');
        }
        whole.append_to(text);

        if steps > 0 {
            // A one in front keeps the zeros that the decimals begin with.
            text.push('.');
            text.push_str(itoa::Buffer::new().format(STEPS_IN_ONE + steps)[1..].trim_end_matches('0'));
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::number;

    #[test]
    fn a_real_number_has_the_digits_that_the_standard_library_gives_it() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let any = (0..2000).map(|index| random.random_range(-1.0..1.0) * 10_f64.powi(index % 14 - 8));
        let awkward = [0.0, -0.0, -1e-12, 0.1 + 0.2, 0.999_999_999_99, -9.999_999_999_99, 1e-10, 1e10, 1e30, f64::NAN];
        for value in any.chain(awkward) {
            let mut text = String::new();
            value.append_to(&mut text);
            assert_eq!(
                text.parse::<f64>().unwrap().to_bits(),
                number(value, DECIMALS).parse::<f64>().unwrap().to_bits()
            );
            assert!(!text.contains('.') || !text.ends_with(['0', '.']), "{text}");
        }
    }
}
