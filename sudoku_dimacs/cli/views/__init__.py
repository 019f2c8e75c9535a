"""The printing for those commands that have a lot to show, each in a module named after it."""
