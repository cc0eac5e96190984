//! The CSV files that the manual shows are what it says.

use coap_path_abbrev_registry::{AbbrevRow, Document, read};

#[test]
fn each_faulty_file_gives_the_error_below_it() {
    let blocks = |language| {
        let blocks = include_str!("../../docs/csv-files.md").split("```");
        blocks.filter_map(|block| block.strip_prefix(language)).collect::<Vec<_>>()
    };
    let error_of = |file: &&str| {
        let document = Document::decode("paths.csv", file.as_bytes()).unwrap();
        read::<AbbrevRow>(&document).unwrap_err().to_string()
    };
    let found: Vec<_> = blocks("csv\n").iter().map(error_of).collect();
    let shown: Vec<_> = blocks("text\n").iter().map(|it| it.trim().replace('\n', " ")).collect();
    assert!(!found.is_empty());
    assert_eq!(found, shown);
}

#[test]
fn the_file_beside_the_example_is_the_one_that_it_reads() {
    let block = concat!("```csv\n", include_str!("../../docs/paths.csv"), "```");
    assert!(include_str!("../../docs/registries.md").contains(block));
}
