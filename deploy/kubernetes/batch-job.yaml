# One file of cases, split over four pods. The claim `axisfit-cases` must be ReadWriteMany, and hold cases.ndjson.
apiVersion: batch/v1
kind: Job
metadata:
  name: axisfit-batch
spec:
  completionMode: Indexed
  completions: 4
  parallelism: 4
  backoffLimit: 4
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions:
          - {type: DisruptionTarget, status: "True"}
      # Status 2 means that the file as a whole cannot be used, so trying again would not help.
      - action: FailJob
        onExitCodes: {containerName: batch, operator: In, values: [2]}
  template:
    metadata:
      labels: {app.kubernetes.io/name: axisfit-batch}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: batch
          image: axisfit:0.1.0
          workingDir: /data
          env:
            # The same as `completions`.
            - {name: SHARDS, value: "4"}
          command:
            - sh
            - -c
            - |
              results="results-$JOB_COMPLETION_INDEX.ndjson"
              rm -f "$results"
              # A case that fails or is a bad row has its line in the results. That is an answer, not a failed Job.
              axisfit batch cases.ndjson --shard "$JOB_COMPLETION_INDEX/$SHARDS" --jobs 2 --output "$results" \
                --deadline-s 180 --exit-zero &
              trap 'kill $!; wait $!; exit 143' TERM
              wait $!
          resources:
            requests: {cpu: "2", memory: 512Mi}
            limits: {cpu: "2", memory: 2Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: scratch, mountPath: /scratch}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: axisfit-cases}
        - name: scratch
          emptyDir: {sizeLimit: 2Gi}
