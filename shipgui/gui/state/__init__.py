"""What the views share: the document, its assessment, and the threads that compute it."""
