Resources:
  Bucket:
    Type: AWS::S3::Bucket
    Properties: {Tags: [{Key: a, Value: "	é😀😀"}], Colour: red}
