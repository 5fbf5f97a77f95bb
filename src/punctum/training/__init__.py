"""Makes models: examples, augmentation, fitting, fine-tuning, and learning from raw text."""
