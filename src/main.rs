//! The `giftbench` command.

fn main() -> std::process::ExitCode {
    giftbench::internal::main()
}
