//! `include/dioid.h` is what cbindgen makes of the source. `DIOID_BLESS=1` rewrites it.

use std::path::Path;

fn generated(root: &Path) -> String {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let builder = builder.with_src(root.join("src/ffi/status.rs"));
    let mut bytes = Vec::new();
    builder.with_src(root.join("src/ffi/c/mod.rs")).generate().unwrap().write(&mut bytes);
    let text = String::from_utf8(bytes)
        .unwrap()
        .replace("@MAJOR@", env!("CARGO_PKG_VERSION_MAJOR"))
        .replace("@MINOR@", env!("CARGO_PKG_VERSION_MINOR"))
        .replace("@PATCH@", env!("CARGO_PKG_VERSION_PATCH"));
    text.lines().map(|line| with_prefix(line) + "\n").collect()
}

/// cbindgen can prefix an enumerator with its type's name, but not with the library's alone.
fn with_prefix(line: &str) -> String {
    match line.strip_prefix("    ") {
        Some(rest) if rest.starts_with(char::is_uppercase) && rest.contains(" = ") => {
            format!("    DIOID_{rest}")
        }
        _ => line.to_owned(),
    }
}

#[test]
fn the_committed_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (path, expected) = (root.join("include/dioid.h"), generated(root));
    if std::env::var_os("DIOID_BLESS").is_some() {
        std::fs::write(&path, &expected).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().lines().eq(expected.lines()),
        "include/dioid.h is stale: run DIOID_BLESS=1 cargo test header"
    );
}
