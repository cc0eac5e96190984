//! Files whose lines end in a second separator. The oracle is the clean file.

use crate::cases::read;
use crate::well_formed::Table;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Each separator, with each other one.
fn pairs() -> impl Iterator<Item = (char, char)> {
    let all = SEPARATORS.into_iter().flat_map(|own| SEPARATORS.map(|second| (own, second)));
    all.filter(|(own, second)| own != second)
}

#[test]
fn padding_changes_no_row_no_reference_and_no_error() {
    let mut compared = 0;
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let clean = Table::new(rng).text;
        let own = clean.chars().find(|c| SEPARATORS.contains(c)).unwrap();
        for (_, second) in pairs().filter(|pair| pair.0 == own) {
            // The next test has such paths.
            if (0..4).any(|row| clean.contains(&format!("/p/{row}{second}"))) {
                continue;
            }
            let pad = |(number, line)| {
                let count = rng.usize(usize::from(number < 2)..3);
                format!("{line}{}{}\n", second.to_string().repeat(count), [" ", ""][number % 2])
            };
            let padded: String = clean.lines().enumerate().map(pad).collect();
            assert_eq!(read(&padded), read(&clean), "\n{padded}");
            compared += 1;
        }
    }
    assert!(compared > 800, "{compared}");
}

#[test]
fn text_behind_the_padding_is_an_error_in_a_cell_that_identifies_the_row() {
    for (own, second) in pairs() {
        for file in [
            "Value,Path;\n1,/led;\n2,/temp;new\n",
            "Value,Path;;\n1,/led;;\n2,/temp;new;\n",
            "Value,Path;\n1,/led;\n2,/temp (old); new\n",
            "Value,Path,Reference;\n1,/led,;\n2,/temp;new\n",
            "Path,Value;\n/led,1;\n/temp,2;5\n",
            "Reference,Relation Name;\nx,up;\ny,next;new",
        ] {
            let swap = |c| [(',', own), (';', second)].iter().find(|it| it.0 == c).map(|it| it.1);
            let file: String = file.chars().map(|c| swap(c).unwrap_or(c)).collect();
            let start = format!("f:3: the file's lines end in a second separator, {second:?}");
            assert!(read(&file).is_err_and(|it| it.starts_with(&start)), "{file}");
        }
    }
    for row in ["2,/temp;(new)", "2,\"/temp\";new"] {
        let error = read(format!("Value,Path;\n1,/led;\n{row}\n")).unwrap_err();
        assert!(error.starts_with("f:3: the file's lines end in"), "{error}");
    }
}

#[test]
fn these_give_their_rows() {
    for (file, rows) in [
        ("Value,Path;\n20000,/temp;\n20001,/led;", "20000,/temp, 20001,/led,"),
        ("# Our paths, v2\nValue;Path,\n20000;/temp,", "20000,/temp,"),
        ("Value,Path,Reference;\n20000,/temp,x;\n20001,/led;\n", "20000,/temp,x 20001,/led,"),
        ("Title;\n;\nValue,Path;\n;\n#9,/old;\nValue,Path;\n1,/a;\u{200b}\t\n", "1,/a,"),
        ("\"Option\nvalue\",Path;\n1,/a;\n", "1,/a,"),
        ("Value,\"Expanded;\npath\";\n1,/a;\n", "1,/a,"),
        // The second separator leaves no doubt here.
        ("Value,Path,Reference;\n1,/a;v=1,x;y\n2,/b;v=2,;\n", "1,/a;v=1,x;y 2,/b;v=2,"),
        ("Value,Path;\n1,\"/a;v=1\";\n2,\"/b;\"\n", "1,/a;v=1, 2,/b;,"),
        ("Value;Path,\n1;/a (old, slow)\n2;Reserved, do not use\n3;/b,\n", "1,/a, 3,/b,"),
        ("Value,\tPath\t\n1,\t/a\t\n2,\t/b\t(new)\n", "1,/a, 2,/b,"),
        // These are not padded.
        ("Value,Path;\n20000,/a;v=1\n20001,/b", "20000,/a;v=1, 20001,/b,"),
        ("Value,Path\n20000,/a;v=1\n20001,/b;", "20000,/a;v=1, 20001,/b;,"),
        ("Title;\nValue,Path|\n1,/a;\n", "1,/a;,"),
        ("Value,Path,Notes,Size\n1,/a,\"see\nValue;Path;Reference,\n\",\n", "1,/a,"),
    ] {
        assert_eq!(read(file).as_deref(), Ok(rows), "{file}");
    }
}
