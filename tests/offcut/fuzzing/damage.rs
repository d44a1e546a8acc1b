//! Small changes to a file: most leave it readable, so that they reach the later stages.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Random;

pub const NUMBERS: &str =
    "0 -0 1 -1 2 3 0.5 1e-4 1e-9 1e-300 -1e-12 1e5 1e9 -1e10 1e300 nan inf 90 180 360 32767 65536 4000000000 1,5";
const WORDS: &str = "SHEET PARTS DEFECTS BEND 0 B LINE ARC CIRCLE ELLIPSE SPLINE INSERT POLYLINE VERTEX SEQEND MTEXT ENDBLK BLOCK \
                     EOF Quantity: Size: Units: 1,1 x x3 ×0 x99 QTY 3件 \\U+ \\U+D800 \\M+1 \\P \\S1^ \\f {{ } %%c %%9 ^ \" ' ; , | / 1/0 3/4 ½ mm in ft total é 板 \u{202e} \0";

pub fn damaged(original: &[u8], random: &mut Random) -> Vec<u8> {
    let is_drawing = original.starts_with(b"0\n") || original.starts_with(b"  0");
    let is_end = |byte: &u8| if is_drawing { *byte == b'\n' } else { b"\n\t;,".contains(byte) };
    let mut pieces: Vec<Vec<u8>> = original.split_inclusive(is_end).map(Vec::from).collect();
    // A drawing's values stand on every other line, and its header and tables are mostly skipped by the reader.
    let stride = 1 + usize::from(is_drawing);
    let body =
        pieces.iter().position(|piece| piece.starts_with(b"ENTITIES")).filter(|_| pieces.len() > 2000).unwrap_or(0)
            / stride;
    for _ in 0..1 << random.random_range(0..4) {
        let mut pick = || stride * random.random_range(body..(pieces.len() / stride).max(body + 1)) + stride - 1;
        let [at, other] = [pick(), pick()].map(|index| index.min(pieces.len() - 1));
        let (value, end) = pieces[at].split_at(pieces[at].len().saturating_sub(1));
        let number = String::from_utf8_lossy(value).trim().parse::<f64>().ok();
        let mut one_of = |all: &'static str| all.split(' ').collect::<Vec<_>>().choose(random).unwrap().as_bytes();
        let [odd_number, word] = [one_of(NUMBERS), one_of(WORDS)];
        let changed = match (random.random_range(0..12), number) {
            (0..=2, Some(_)) => odd_number.to_vec(),
            (3..=5, Some(number)) => {
                (number + random.random_range(-1.0..1.0) * 10_f64.powi(random.random_range(-12..4))).to_string().into()
            }
            (6, Some(number)) => (-number).to_string().into(),
            (0 | 1, None) => word.to_vec(),
            (2..=6, None) => {
                let (before, after) = value.split_at(random.random_range(0..=value.len()));
                [before, word, after].concat()
            }
            (7, _) => pieces[other].trim_ascii_end().to_vec(),
            (8, _) => value
                .iter()
                .map(|&byte| if random.random_ratio(1, value.len() as u32) { random.random() } else { byte })
                .collect(),
            (kind, _) => {
                let run = at..pieces.len().min(at + stride * random.random_range(1..16));
                let copies = if kind == 9 && run.len() < pieces.len() { 0 } else { 2 };
                pieces.splice(run.clone(), vec![pieces[run].to_vec(); copies].concat());
                continue;
            }
        };
        pieces[at] = [&changed, end].concat();
    }
    pieces.concat()
}
