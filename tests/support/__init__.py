"""What tests share: running the commands, writing projects, and reading notes back."""
