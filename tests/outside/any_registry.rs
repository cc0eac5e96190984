//! Holds whichever registry was built against the rows in `rows.rs`.

#![allow(deprecated)]

use coap_path_abbrev::{Abbrev, Relation, abbreviate, abbreviate_segments, datagram, expand};

include!("rows.rs");

fn main() {
    assert_eq!(Abbrev::all().count(), ROWS.len());
    for &(value, path, segments) in ROWS {
        let abbrev = expand(value).expect(path);
        assert_eq!((abbrev.value(), abbrev.path()), (value, path));
        assert!(abbrev.segments().eq(segments.iter().copied()), "{path}");
        assert_eq!(abbreviate(path), Some(abbrev));
        assert_eq!(abbreviate_segments(segments), Some(abbrev));
        assert_eq!(abbreviate_segments([segments, &["?"]].concat()), None);
        for depth in 0..segments.len() {
            let row = ROWS.iter().find(|row| row.2 == &segments[..depth]);
            assert_eq!(abbreviate_segments(&segments[..depth]), row.and_then(|row| expand(row.0)));
            let near_miss = [&segments[..depth], &["?"], &segments[depth + 1..]].concat();
            assert_eq!(abbreviate_segments(near_miss), None);
        }
        for position in 0..path.len() {
            let near_miss = format!("{}?{}", &path[..position], &path[position + 1..]);
            assert_eq!(abbreviate(&near_miss), None);
        }

        let mut message = [0; 1024];
        message[..6].copy_from_slice(&[0x40, 1, 0, 0, 0xd4, 0]);
        message[6..10].copy_from_slice(&value.to_be_bytes());
        let len = datagram::expand(&mut message, 10).unwrap();
        assert!(len <= 10 + datagram::MAX_GROWTH);
        let header_len = |segment: &str| if segment.len() < 13 { 1 } else { 2 };
        assert_eq!(len, 4 + segments.iter().map(|s| header_len(s) + s.len()).sum::<usize>());
    }
    assert_eq!(Relation::all().count(), NAMES.len());
    for &name in NAMES {
        assert_eq!(Relation::from_name(&name.to_uppercase()).map(Relation::name), Some(name));
        assert_eq!(Relation::from_name(&format!("{name}?")), None);
    }
    check_macros();
}
