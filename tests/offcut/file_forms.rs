//! One drawing, saved in many ways, always reads the same.

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::{Drawing, Folder, assert_says};

fn job(name: &str) -> String {
    Drawing::sheet(500.0, 500.0).part(&format!("{name} x2"), 60.5, 40.0).dxf()
}

fn parts(content: impl AsRef<[u8]>) -> Vec<String> {
    Folder::new().file("job.dxf", content).parts("job.dxf")
}

/// R12 has codes of one byte, and later versions of two.
fn binary(text: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in text.lines().collect::<Vec<_>>().chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            10..=59 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn line_ends_marks_comments_and_junk_change_nothing() {
    let text = job("Tür");
    let utf16 = |mark: &str| format!("{mark}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let forms: [Vec<u8>; 11] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{text}").into(),
        format!("999\nwritten by a script\n{text}\n\n").into(),
        format!("{}\x1ajunk\n", text.trim_end()).into(),
        text.replace("60.5", "60,5").into(),
        text.replace("\n70\n1\n", "\n70\n1.0\n").into(),
        utf16("\u{feff}"),
        utf16(""),
        binary(&text, 1),
        binary(&text, 2),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert_eq!(parts(form), ["2 Tür 60.5x40"], "form {index}");
    }
}

#[test]
fn names_are_read_in_the_code_page_that_the_file_names() {
    for (page, encoding, name) in
        [(936, GBK, "侧板"), (932, SHIFT_JIS, "表板"), (1251, WINDOWS_1251, "Полка"), (1252, WINDOWS_1252, "Tür")]
    {
        let text = job(name).replace("9\n$INSUNITS", &format!("9\n$DWGCODEPAGE\n3\nANSI_{page}\n9\n$INSUNITS"));
        assert_eq!(parts(encoding.encode(&text).0), [format!("2 {name} 60.5x40")]);
    }
}

#[test]
fn one_bad_byte_does_not_garble_the_rest() {
    assert_eq!(parts([b"999\n\xff\n", job("Полка").as_bytes()].concat()), ["2 Полка 60.5x40"]);
}

#[test]
fn a_dwg_and_a_binary_file_that_is_cut_off_are_refused() {
    let refusal = |bytes: &[u8]| Folder::new().file("job.dxf", bytes).refusal("job.dxf");
    assert_says(&refusal(b"AC1032\0\0\0\0\0\x68\x03"), &["DWG", "cut off"]);
    assert_says(&refusal(b"AC1006\0\0\0\0"), &["DWG", "DXF"]);
    assert_says(&refusal(&binary(&job("A"), 2)[..150]), &["cut off", "byte 150"]);
}

#[test]
fn an_asian_code_page_wins_over_what_is_utf_8_only_by_chance() {
    let declaring = |version: &str, page: u16, name: &str| {
        let variables = format!("9\n$ACADVER\n1\n{version}\n9\n$DWGCODEPAGE\n3\nANSI_{page}\n9\n$INSUNITS");
        job(name).replace("9\n$INSUNITS", &variables)
    };
    for (page, encoding, name) in [(936, GBK, "小圆"), (936, GBK, "3楼"), (932, SHIFT_JIS, "ﾄｱ")] {
        let bytes = encoding.encode(&declaring("AC1015", page, name)).0.into_owned();
        assert!(std::str::from_utf8(&bytes).is_ok());
        assert_eq!(parts(bytes), [format!("2 {name} 60.5x40")]);
    }
    for (version, name) in [("AC1021", "Полка"), ("AC1015", "小圆"), ("AC1015", "Tür"), ("AC1015", "Ø20")] {
        assert_eq!(parts(declaring(version, 936, name)), [format!("2 {name} 60.5x40")]);
    }
}
