//! Where the blocks of a traced program lie in its source. It is the one file that reads ELF and DWARF.

use addr2line::Context;
use addr2line::gimli::{Dwarf, EndianSlice, LittleEndian, SectionId};
use object::{Object, ObjectSection, ObjectSymbol, RelocationTarget, SymbolKind};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::ops::Range;
use std::path::Path;

const BLOCK_HOOK: &str = "__sanitizer_cov_trace_pc";
/// A call's relocation covers its last four bytes, on x86-64 and on Arm.
const RELOCATED_BYTES: u64 = 4;

/// It knows only the blocks of the source file itself, and numbers them from 0.
pub(crate) struct SourceMap {
    blocks: Vec<Block>,
    by_place: FxHashMap<u32, u32>,
    /// The places of the source's own functions, in order.
    own_places: Vec<Range<u64>>,
}

struct Block {
    /// The blocks of one function have the same number here.
    function: u64,
    lines: Vec<usize>,
}

impl SourceMap {
    /// Each block has its function and its lines, and its place is its number.
    pub(crate) fn of_numbered_blocks(blocks: Vec<(u64, Vec<usize>)>) -> SourceMap {
        let every_place = 0..u64::MAX;
        SourceMap {
            by_place: (0..blocks.len() as u32).map(|number| (number, number)).collect(),
            blocks: blocks.into_iter().map(|(function, lines)| Block { function, lines }).collect(),
            own_places: vec![every_place],
        }
    }

    /// A block reaches from one call of the hook to the next, and its place is where that call returns.
    pub(crate) fn of_executable(bytes: &[u8], source_name: &OsStr) -> Option<SourceMap> {
        let file = object::File::parse(bytes).ok()?;
        let section = |id: SectionId| {
            let data = file.section_by_name(id.name()).and_then(|section| section.data().ok());
            Ok::<_, ()>(EndianSlice::new(data.unwrap_or_default(), LittleEndian))
        };
        let context = Context::from_dwarf(Dwarf::load(section).ok()?).ok()?;
        let lines_in = |places: Range<u64>| -> Vec<usize> {
            let rows = context.find_location_range(places.start, places.end).into_iter().flatten();
            let is_own = |path: &str| Path::new(path).file_name() == Some(source_name);
            let own = rows.filter(|(.., location)| location.file.is_some_and(is_own));
            own.filter_map(|(.., location)| Some(location.line? as usize)).collect()
        };

        let hook = RelocationTarget::Symbol(file.symbol_by_name(BLOCK_HOOK)?.index());
        let text = file.section_by_name(".text")?;
        let calls = text.relocations().filter(|(_, relocation)| relocation.target() == hook);
        let calls: BTreeSet<u64> = calls.map(|(place, _)| place).collect();
        let functions = file.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text);
        let functions: BTreeSet<(u64, u64)> =
            functions.map(|symbol| (symbol.address(), symbol.address() + symbol.size())).collect();

        let (blocks, by_place, own_places) = Default::default();
        let mut map = SourceMap { blocks, by_place, own_places };
        for (start, end) in functions {
            let own_calls: Vec<u64> = calls.range(start..end).copied().collect();
            if own_calls.is_empty() || lines_in(start..start + 1).is_empty() {
                continue;
            }
            map.own_places.push(start..end);
            for (at, &call) in own_calls.iter().enumerate() {
                // The next call's first bytes come before its relocation, and belong to its own line.
                let next = own_calls.get(at + 1).map_or(end, |next| next - 2);
                let lines = lines_in(if at == 0 { start } else { call }..next);
                map.by_place.insert((call + RELOCATED_BYTES) as u32, map.blocks.len() as u32);
                map.blocks.push(Block { function: start, lines });
            }
        }
        (!map.blocks.is_empty()).then_some(map)
    }

    pub(super) fn block_at(&self, place: u32) -> Option<u32> {
        self.by_place.get(&place).copied()
    }

    pub(super) fn is_own(&self, place: u32) -> bool {
        let after = self.own_places.partition_point(|places| places.end <= place.into());
        self.own_places.get(after).is_some_and(|places| places.contains(&place.into()))
    }

    /// A function that was never entered is taken for unused library code, and left out.
    pub(super) fn unreached_lines(&self, was_run: &dyn Fn(u32) -> bool) -> Vec<usize> {
        let run = || (0..).zip(&self.blocks).filter(|(at, _)| was_run(*at)).map(|(_, block)| block);
        let entered: BTreeSet<u64> = run().map(|block| block.function).collect();
        let reached: BTreeSet<usize> = run().flat_map(|block| block.lines.clone()).collect();
        let used = self.blocks.iter().filter(|block| entered.contains(&block.function));
        let all: BTreeSet<usize> = used.flat_map(|block| block.lines.clone()).collect();
        all.difference(&reached).copied().collect()
    }
}
