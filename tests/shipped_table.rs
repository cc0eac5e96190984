//! The manual's guard for a table that has shipped stops each change that it forbids.

#[path = "support/project_copy.rs"]
mod project_copy;

use project_copy::ProjectCopy;

/// The manual's example, with these two tables in place of its own.
fn program(shipped: &str, today: &str) -> String {
    let (_, guard) = include_str!("../docs/registries.md").split_once("const _: () =").unwrap();
    let (guard, _) = guard.split_once("```").unwrap();
    format!(
        "use coap_path_abbrev::{{Table, table}};
        const SHIPPED: Table = table![{shipped}];
        const OURS: Table = table![Registry, {today}];
        const _: () = {guard}
        fn main() {{}}"
    )
}

#[test]
fn a_renumbered_a_reused_and_a_dropped_value_each_fail_to_compile() {
    let copy = ProjectCopy::new("shipped-table");
    // A small table is searched in turn, and a large one by its hashes.
    for len in [2, 1000] {
        let others: String = (1..len).map(|n| format!(r#"{} => "/p/{n}","#, 20_000 + n)).collect();
        let build_with = |rows: &str| {
            let shipped = format!(r#"{others} 30_000 => "/reset""#);
            let output = copy.run(&program(&shipped, &format!("{others} {rows}")), "dev");
            (output.status.success(), String::from_utf8(output.stderr).unwrap())
        };
        assert_eq!(build_with(r#"30_000 => "/reset", 30_001 => "/info""#), (true, String::new()));

        let (renumbered, reused, dropped) = (r#"30_001 => "/reset""#, r#"30_000 => "/info""#, "");
        for rows in [renumbered, reused, dropped] {
            let (is_built, errors) = build_with(rows);
            assert!(!is_built && errors.contains("E0080"), "{rows}\n{errors}");
            assert!(errors.contains("/reset"), "{rows}\n{errors}");
        }
    }
}
