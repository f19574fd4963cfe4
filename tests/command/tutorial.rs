//! Runs each command of the manual, and compares what it prints.

use std::path::Path;

use crate::Desk;

const PAGES: [&str; 10] = [
    include_str!("../../docs/control.md"),
    include_str!("../../docs/numeric.md"),
    include_str!("../../docs/tutorial.md"),
    include_str!("../../docs/graphs.md"),
    include_str!("../../docs/sizing.md"),
    include_str!("../../docs/timetables.md"),
    include_str!("../../docs/scheduling.md"),
    include_str!("../../docs/replanning.md"),
    include_str!("../../docs/command.md"),
    include_str!("../../README.md"),
];

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language))
}

/// Splits at blanks, except between single quotes.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('\'').enumerate();
    parts
        .flat_map(|(index, part)| match index % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        })
        .collect()
}

#[test]
fn the_manual_prints_what_it_says() {
    let (desk, root, mut count) = (Desk::new(), Path::new(env!("CARGO_MANIFEST_DIR")), 0);
    std::fs::create_dir(desk.0.path().join("examples")).unwrap();
    for file in std::fs::read_dir(root.join("examples")).unwrap().map(Result::unwrap) {
        desk.write(
            &format!("examples/{}", file.file_name().display()),
            std::fs::read(file.path()).unwrap(),
        );
    }
    let names =
        ["workshop", "foundry", "foundry-tuesday", "bakery", "oven", "anodizing", "assembly"];
    let examples = String::from_iter(names.map(|name| desk.read(&format!("examples/{name}.toml"))));
    for block in PAGES.iter().flat_map(|page| blocks(page, "toml\n")) {
        assert!(examples.contains(block), "{block}");
    }
    for block in PAGES.iter().flat_map(|page| blocks(page, "console")) {
        for step in block.split("\n$ ").skip(1) {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let ["dioid", arguments @ ..] = &words(command)[..] else { panic!("{command}") };
            assert_eq!(desk.run(arguments).unwrap().trim(), expected.trim(), "{command}");
            count += 1;
        }
    }
    assert!(count >= 10);
    assert!(desk.read("workshop.svg").lines().eq(include_str!("../../docs/workshop.svg").lines()));
    assert!(desk.read("assembly.svg").lines().eq(include_str!("../../docs/assembly.svg").lines()));
    assert!(desk.read("foundry.svg").lines().eq(include_str!("../../docs/foundry.svg").lines()));
}
