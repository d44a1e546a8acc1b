//! Damage to an SVG. Most of it leaves the XML well formed.

use std::sync::LazyLock;

use rand::RngExt;
use rand::seq::IndexedRandom;
use regex::Regex;

use super::Random;
use super::damage::NUMBERS;

pub const ORIGINALS: [(&str, &str); 3] = [
    (
        "curves.svg",
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="400mm" height="300mm" viewBox="0 0 400 300">
<g id="Cut" fill="none" stroke="red" transform="translate(5 5) rotate(2)">
<path d="M20 20h100a25 25 0 0 1 0 50H20a30 25 10 0 1 0 -50z m 10 20 l 9 0 l 0 9 z"/>
<path d="M0 120H160V200C140 200 120 170 90 170S50 200 30 200Q0 200 0 170T0 150Z"/>
<rect x="200" y="20" width="120" height="70" rx="12"/>
<circle cx="230" cy="50" r="8"/>
<ellipse cx="280" cy="50" rx="18" ry="8" stroke="blue"/>
<line x1="210" y1="80" x2="310" y2="80" stroke-dasharray="3 1"/>
</g>
<polygon points="30,130 60,130 45,160" fill="#203040"/>
<text x="70" y="40" font-size="6">Lid <tspan dy="1.2em">x2</tspan></text>
</svg>"##,
    ),
    (
        "copies.svg",
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="300mm" height="200mm" viewBox="-10 -10 300 200">
<style>.a { fill: none; stroke: #000; opacity: 0.5 } g > .b { display: none } #c { stroke-width: 0 }</style>
<defs><clipPath id="page"><rect width="290" height="190"/></clipPath>
<linearGradient id="shade"><stop stop-color="red"/><stop offset="1"/></linearGradient>
<symbol id="s" viewBox="0 0 10 10"><circle class="a" cx="5" cy="5" r="4"/></symbol>
<g id="c"><path class="a" d="M0 0h60v20h-40v30h-20z"/><g id="engrave"><polyline class="a" points="5 5 15 5 15 15"/></g></g></defs>
<g clip-path="url(#page)">
<use href="#c" x="10" y="10"/>
<use href="#c" transform="matrix(0 1 1 0 100 10)"/>
<use href="#s" x="200" y="100" width="50" height="50"/>
<rect class="b" width="30" height="20"/>
<rect x="20" y="120" width="30" height="20" fill="url(#shade)"/>
<image href="logo.png" width="20" height="20"/>
</g>
</svg>"##,
    ),
    (
        "layers.svg",
        r##"<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="1600" height="1200">
<rect width="100%" height="100%" fill="white"/>
<g inkscape:groupmode="layer" inkscape:label="Sheet"><rect width="1500" height="700" style="fill:none;stroke:grey"/></g>
<g inkscape:groupmode="layer" inkscape:label="Parts" style="fill:none;stroke:#f00" transform="scale(2)">
<path d="M10 400L200 400"/>
<path d="M200 400L200 500L10 500M10 500V400"/>
<svg x="300" y="400" width="100" height="100" viewBox="0 0 10 10"><circle cx="5" cy="5" r="4"/></svg>
</g>
<g inkscape:groupmode="layer" inkscape:label="Engrave"><text x="60" y="900" text-anchor="start" font-size="20">Tür</text>
<path d="M200 850h90v90h-90zM220 870h20v20h-20z" fill-rule="evenodd"/>
</g>
</svg>"##,
    ),
];

const WORDS: &str = "none inherit page c s shade engrave Cut Sheet FIXED rect circle path g use text clipPath symbol mask \
                     switch pattern rotate scale skewX matrix width href opacity mm in % em A a C z M m Q T x3 板 &amp; & < \0";
const ATTRIBUTES: [&str; 10] = [
    r#"transform="scale(1e-9)""#,
    r#"transform="skewX(89.9) scale(300 1)""#,
    r#"transform="scale(-1 1)""#,
    r##"clip-path="url(#page)""##,
    r##"mask="url(#s)""##,
    r##"href="#c""##,
    r#"id="c""#,
    r#"id="page""#,
    r#"stroke-dasharray="0 1e-9""#,
    r#"data-offcut-nest="$USERI1=20294 $USERI3=99 $INSUNITS=1""#,
];

pub fn damaged(original: &[u8], random: &mut Random) -> Vec<u8> {
    static PATTERNS: LazyLock<[Regex; 4]> = LazyLock::new(|| {
        [r"-?\d+(\.\d+)?", "[A-Za-z]+", "<[a-zA-Z]+ ", "<[^<>]*/>"].map(|pattern| Regex::new(pattern).unwrap())
    });
    let [numbers, words, tags, shapes] = &*PATTERNS;

    let mut text = String::from_utf8_lossy(original).into_owned();
    for _ in 0..1 << random.random_range(0..4) {
        let kind = random.random_range(0..12);
        let pattern =
            [numbers, numbers, numbers, numbers, numbers, numbers, numbers, words, tags, shapes, shapes, shapes][kind];
        let found: Vec<_> = pattern.find_iter(&text).skip(usize::from(kind < 7) * 2).collect();
        let (Some(&own), Some(&other)) = (found.choose(random), found.choose(random)) else { continue };

        let mut one_of = |all: &str| all.split(' ').collect::<Vec<_>>().choose(random).unwrap().to_string();
        let changed = match kind {
            0..=1 => one_of(NUMBERS),
            2..=5 => {
                let change = random.random_range(-1.0..1.0) * 10_f64.powi(random.random_range(-9..4));
                (own.as_str().parse::<f64>().unwrap() + change).to_string()
            }
            6 | 9 => other.as_str().to_owned(),
            7 => one_of(WORDS),
            8 => format!("{}{} ", own.as_str(), ATTRIBUTES.choose(random).unwrap()),
            10 => [own.as_str(), other.as_str()].concat(),
            _ => String::new(),
        };
        let range = own.range();
        text.replace_range(range, &changed);
    }

    let mut bytes = text.into_bytes();
    if random.random_ratio(1, 50) {
        bytes.truncate(random.random_range(0..bytes.len()));
    }
    bytes
}
