"""What an editor shows in and over the text: hover, colours and hints."""
