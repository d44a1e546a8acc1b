//! Names that keep files and machines apart.

const LONGEST_MACHINE_NAME: usize = 40;

/// `stem`, `stem-2`, `stem-3` and so on.
pub(crate) fn numbered(stem: &str) -> impl Iterator<Item = String> {
    (1_u64..).map(move |number| if number == 1 { stem.to_owned() } else { format!("{stem}-{number}") })
}

/// The name of this computer, in letters that any file name may have.
pub(crate) fn machine() -> String {
    let name = gethostname::gethostname();
    name.to_string_lossy()
        .chars()
        .filter(|&c| c.is_ascii_alphanumeric() || c == '-')
        .take(LONGEST_MACHINE_NAME)
        .collect()
}
