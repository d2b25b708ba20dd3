//! What the sanitizers and the standard library's checks report on a program's stderr.

/// It follows the place in each line that UBSan prints, and in those of our own checks.
pub(super) const RUNTIME_ERROR: &str = ": runtime error: ";
const ASAN_ERROR: &str = "ERROR: AddressSanitizer: ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FindingKind {
    /// An access out of bounds or after a free, a subtraction of unrelated pointers, or a failed
    /// check of the standard library.
    Memory,
    /// A signed result, or a shift, that does not fit its type.
    Overflow,
    /// An implicit conversion that lost bits, which is legal.
    Narrowing,
    /// Undefined behaviour that seldom changes an answer, such as an array of length 0.
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub(crate) kind: FindingKind,
    /// What is wrong, in a few words.
    pub(crate) what: String,
    /// The name of the file and the line, as in `a.cpp:7`. It is empty for a finding that ends the
    /// program, whose place only a stack trace gives.
    pub(crate) place: String,
    /// The finding's own line, and all that follows it up to the next finding.
    pub(crate) report: String,
}

impl Finding {
    /// Whether both are of one kind and at one place, whatever their values.
    pub(crate) fn is_like(&self, other: &Finding) -> bool {
        self.kind == other.kind && self.place == other.place
    }
}

pub(crate) fn findings_in(stderr: &str) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for line in stderr.lines() {
        findings.extend(of_ubsan(line).or_else(|| of_library(line)).or_else(|| of_asan(line)));
        if let Some(last) = findings.last_mut() {
            last.report.extend([line, "\n"]);
        }
    }
    findings
}

/// Whether a sanitizer's runtime could not start, which says nothing of the program.
pub(crate) fn sanitizer_cannot_start(stderr: &str) -> bool {
    const SIGNS: [&str; 4] = [
        "error while loading shared libraries",
        "ASan cannot proceed",
        "ReserveShadowMemoryRange",
        "ASan runtime does not come first",
    ];
    SIGNS.iter().any(|sign| stderr.contains(sign))
}

fn finding(kind: FindingKind, what: &str, place: &str) -> Finding {
    Finding { kind, what: what.to_owned(), place: place.to_owned(), report: String::new() }
}

fn of_ubsan(line: &str) -> Option<Finding> {
    const OVERFLOWS: [&str; 3] =
        ["signed integer overflow", "shift exponent", "cannot be represented in type"];
    let (before, what) = line.split_once(RUNTIME_ERROR)?;
    let (place, _column) = before.rsplit('/').next()?.rsplit_once(':')?;
    let kind = if what.contains("out of bounds for type") {
        FindingKind::Memory
    } else if OVERFLOWS.iter().any(|sign| what.contains(sign)) {
        FindingKind::Overflow
    } else if what.contains(" was cut to ") {
        FindingKind::Narrowing
    } else {
        FindingKind::Other
    };
    Some(finding(kind, what.trim(), place))
}

fn of_library(line: &str) -> Option<Finding> {
    let (_, condition) = line.rsplit_once("ssertion ").filter(|_| line.contains("/c++/"))?;
    let what = format!("the standard library's check {}", condition.trim_end_matches('.'));
    Some(finding(FindingKind::Memory, &what, ""))
}

fn of_asan(line: &str) -> Option<Finding> {
    /// A sanitizer build needs more stack and memory than a plain one, which is no fault.
    const INNOCENT: [&str; 5] =
        ["stack-overflow", "out of memory", "out-of-memory", "allocat", "ABRT"];
    const ACCESSES: [&str; 8] = [
        "buffer-overflow",
        "buffer-underflow",
        "container-overflow",
        "use-after",
        "double-free",
        "negative-size",
        "unknown-crash",
        "SEGV",
    ];
    let name =
        line.split_once(ASAN_ERROR)?.1.split([':', '(']).next()?.split(" on ").next()?.trim();
    let is_among = |signs: &[&str]| signs.iter().any(|sign| name.contains(sign));
    match name {
        "invalid-pointer-pair" => {
            Some(finding(FindingKind::Memory, "pointers into different arrays are subtracted", ""))
        }
        _ if is_among(&INNOCENT) => None,
        _ if is_among(&ACCESSES) => Some(finding(FindingKind::Memory, name, "")),
        _ => Some(finding(FindingKind::Other, name, "")),
    }
}

#[cfg(test)]
mod tests {
    use super::FindingKind::*;
    use super::*;

    fn kind(line: &str) -> Option<FindingKind> {
        findings_in(line).first().map(|finding| finding.kind)
    }

    #[test]
    fn only_the_programs_own_faults_are_findings() {
        let asan = |said: &str| kind(&format!("==7==ERROR: AddressSanitizer: {said}\n"));
        assert_eq!(asan("heap-use-after-free on address 0x6 at pc 0x4"), Some(Memory));
        assert_eq!(asan("invalid-pointer-pair: 0x6 0x4"), Some(Memory));
        assert_eq!(asan("memcpy-param-overlap: memory ranges"), Some(Other));
        assert_eq!(asan("stack-overflow on address 0x7 (pc 0x4)"), None);
        assert_eq!(asan("allocator is out of memory trying to allocate 0x10 bytes"), None);
        assert_eq!(
            kind("/usr/include/c++/12/vector:9: f: Assertion 'n < 5' failed."),
            Some(Memory)
        );
        assert_eq!(kind("a: a.cpp:3: int main(): Assertion `n < 5' failed."), None);
    }

    #[test]
    fn each_finding_has_its_kind_its_place_and_its_own_trace() {
        let said = "debug\n/x/a.c:3:9: runtime error: shift exponent 40 is too large\n  #0 a.c:3\n\
            /x/a.c:5:1: runtime error: variable length array bound evaluates to 0\n\
            /x/a.c:8:2: runtime error: index 5 out of bounds for type 'int [5]'\n";
        let found = findings_in(said);
        let each: Vec<_> = found.iter().map(|it| (it.kind, &*it.place)).collect();
        assert_eq!(each, [(Overflow, "a.c:3"), (Other, "a.c:5"), (Memory, "a.c:8")]);
        assert!(found[0].report.ends_with("large\n  #0 a.c:3\n"));
    }
}
