"""The hull girder's strength and reliability."""
