"""Prints the paper's loss for seeded VGG-19 weights and images, and writes those and its gradient to a file."""
import json
import struct
import sys

import torch
from torch import nn


def write_safetensors(path, tensors):
    header, data = {}, b""
    for name, tensor in tensors.items():
        raw = tensor.detach().numpy().astype("<f4").tobytes()
        header[name] = {"dtype": "F32", "shape": list(tensor.shape), "data_offsets": [len(data), len(data) + len(raw)]}
        data += raw
    text = json.dumps(header).encode()
    with open(path, "wb") as file:
        file.write(struct.pack("<Q", len(text)) + text + data)


def first_three_blocks():
    layers, inputs = [], 3
    for width, depth in (64, 2), (128, 2), (256, 4):
        for _ in range(depth):
            layers += [nn.Conv2d(inputs, width, 3, padding=1), nn.ReLU()]
            nn.init.kaiming_normal_(layers[-2].weight)
            inputs = width
        layers.append(nn.MaxPool2d(2))
    return nn.Sequential(*layers)


def normalised(grey):
    mean, deviation = torch.tensor([[0.485, 0.456, 0.406], [0.229, 0.224, 0.225]]).view(2, 3, 1, 1)
    return (grey.repeat(1, 3, 1, 1) - mean) / deviation


torch.manual_seed(0)
torch.set_num_threads(1)
vgg = first_three_blocks()
output = torch.rand(2, 1, 20, 18, requires_grad=True)
target = torch.rand(2, 1, 20, 18)
l1 = nn.functional.l1_loss
perceptual = sum(l1(vgg[:end](normalised(output)), vgg[:end](normalised(target))) for end in (4, 9, 18))
loss = 0.9 * l1(output, target) + 0.1 * perceptual
loss.backward()
weights = {"features." + name: tensor for name, tensor in vgg.state_dict().items()}
write_safetensors(sys.argv[1], {**weights, "output": output, "target": target, "gradient": output.grad})
print(json.dumps({"loss": loss.item()}))
