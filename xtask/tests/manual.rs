//! Each faulty file in docs/registries.md gives the error that the page shows below it.

use coap_path_abbrev_registry::{AbbrevRow, Document, read};

#[test]
fn the_files_on_the_page_give_their_errors() {
    let blocks = |language| {
        let blocks = include_str!("../../docs/registries.md").split("```");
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
