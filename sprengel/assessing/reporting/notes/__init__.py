"""What an assessment was given, took for granted and left out, subject by subject."""
